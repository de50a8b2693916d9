"""What is asked for, and the lists of stages that draw it. Only this package sees the request."""
