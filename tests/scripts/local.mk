script_tests = tests/scripts/bootstrap.test tests/scripts/shards.test
dist_check_SCRIPTS += $(script_tests)
TESTS += $(script_tests)
