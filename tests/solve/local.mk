solve_tests = \
    tests/solve/fourier-t \
    tests/solve/laws-t \
    tests/solve/methods-t \
    tests/solve/quadrature-t \
    tests/solve/tails-t
check_PROGRAMS += $(solve_tests)
TESTS += $(solve_tests)

scene = tests/solve/scene.c tests/solve/scene.h
tests_solve_fourier_t_SOURCES = tests/solve/fourier-t.c $(scene)
tests_solve_fourier_t_LDADD = $(ORACLE_LDADD)
tests_solve_laws_t_SOURCES = tests/solve/laws-t.c $(scene)
tests_solve_methods_t_SOURCES = tests/solve/methods-t.c $(scene)
tests_solve_quadrature_t_SOURCES = tests/solve/quadrature-t.c $(scene)
tests_solve_quadrature_t_LDADD = $(ORACLE_LDADD)
tests_solve_tails_t_SOURCES = tests/solve/tails-t.c $(scene)
