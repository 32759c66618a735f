cli_scripts = tests/cli/info.test
dist_check_SCRIPTS += $(cli_scripts)
TESTS += $(cli_scripts)
