libengine_la_SOURCES += \
    src/solve/admit.c \
    src/solve/anticipate.c \
    src/solve/axis.c src/solve/axis.h \
    src/solve/coefficients.c \
    src/solve/cost.c src/solve/cost.h \
    src/solve/field.c \
    src/solve/gaussian.h \
    src/solve/gaussian_batch.c \
    src/solve/gaussian_copy.c \
    src/solve/gaussian_images.c \
    src/solve/gaussian_modes.c \
    src/solve/heat.c src/solve/heat.h \
    src/solve/knots.h \
    src/solve/knots_images.c \
    src/solve/knots_modes.c \
    src/solve/memo.c src/solve/memo.h \
    src/solve/method.h \
    src/solve/moments.c \
    src/solve/principal.c src/solve/principal.h \
    src/solve/probe.c src/solve/probe.h \
    src/solve/pulses.c src/solve/pulses.h \
    src/solve/pulses_evaluate.c \
    src/solve/refine.c \
    src/solve/root.c src/solve/root.h \
    src/solve/series.c src/solve/series.h \
    src/solve/shape.c src/solve/shape.h \
    src/solve/shape_cosine.c \
    src/solve/shape_gaussian.c \
    src/solve/shape_point.c \
    src/solve/shape_poly.c \
    src/solve/shape_step.c \
    src/solve/solver.c src/solve/solver.h \
    src/solve/solver_state.h \
    src/solve/tilted.c \
    src/solve/walk.c src/solve/walk.h \
    src/solve/walls.h \
    src/solve/zeros.c src/solve/zeros.h

libtables_la_SOURCES += \
    src/solve/principal.c src/solve/principal.h \
    src/solve/root.c src/solve/root.h
