"""The modern API, which `corrshim` exports."""
