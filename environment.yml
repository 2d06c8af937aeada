# conda env create -f environment.yml && conda activate hetmacro
name: hetmacro
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - -r requirements.lock
      - -e .
