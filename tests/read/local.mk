read_scripts = \
    tests/read/exports.test \
    tests/read/points.test \
    tests/read/refusals.test
dist_check_SCRIPTS += $(read_scripts)
TESTS += $(read_scripts)
EXTRA_DIST += tests/data/exports tests/data/solver-output
