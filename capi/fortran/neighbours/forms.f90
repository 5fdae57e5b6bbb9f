! The Fortran 90 forms of all the neighbours, for IMSL_LIBRARIES.

module corrshim_imsl_neighbour_forms
end module corrshim_imsl_neighbour_forms
