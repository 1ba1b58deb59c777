# The tests of learn/fit/.
