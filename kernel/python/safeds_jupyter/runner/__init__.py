"""The process that holds values and runs statements for the kernel."""
