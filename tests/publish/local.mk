publish_tests = \
    tests/publish/archive.test \
    tests/publish/completion.test \
    tests/publish/loading.test \
    tests/publish/plot.test \
    tests/publish/schema.test \
    tests/publish/tables.test \
    tests/publish/verify-archive.test \
    tests/publish/verify.test \
    tests/publish/vtk.test

dist_check_SCRIPTS += $(publish_tests)
TESTS += $(publish_tests)
EXTRA_DIST += tests/publish/samples tests/publish/support.sh tests/publish/vtk_check.py
