# These tests are in tests/gui/model.
