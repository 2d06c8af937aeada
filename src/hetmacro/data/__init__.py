"""Reading, downloading and transforming US time series. Private."""
