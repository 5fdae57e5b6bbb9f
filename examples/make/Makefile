# A Makefile as it was written for the vendors' libraries. Only the folders are new:
#
#   corrshim build --prefix DIR
#   . DIR/share/corrshim/imsl.sh
#   make NAGDIR=DIR CNL_DIR=DIR

HERE := $(dir $(lastword $(MAKEFILE_LIST)))
vpath %.f90 $(HERE)
vpath %.f $(HERE)../fortran
vpath %.c $(HERE)../c

all: correlation covariances heights

correlation: correlation.f
	$(F90) $< -L$(NAGDIR)/lib -lnag -o $@

covariances: covariances.c
	$(CC) -I$(CNL_DIR)/include $< -L$(CNL_DIR)/lib -limslcstat -limslcmath -o $@

heights: heights.f90
	$(F90) $(F90FLAGS) $< $(LINK_FNL) -o $@
