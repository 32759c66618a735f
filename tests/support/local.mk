EXTRA_DIST += tests/support/tap.h tests/support/tap.sh tests/support/random.h
