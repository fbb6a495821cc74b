"""What has nothing to do with flies: compiling, optional libraries and shared names."""
