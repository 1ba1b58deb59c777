# The ear's tests.
