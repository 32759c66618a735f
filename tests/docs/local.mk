docs_tests = tests/docs/lemmas.test
dist_check_SCRIPTS += $(docs_tests)
TESTS += $(docs_tests)
