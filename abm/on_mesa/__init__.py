"""What lets Mesa's agents run the compiled rules quickly, on either version of Mesa."""
