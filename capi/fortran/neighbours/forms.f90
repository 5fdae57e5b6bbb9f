! The Fortran 90 forms of all the neighbours, for IMSL_LIBRARIES.

module corrshim_imsl_neighbour_forms
  use zbren_int
  use zreal_int
  use chfac_int
  use mxtxf_int
  use rstep_int
  use rnset_int
  use rnget_int
  use rnopt_int
  use rnun_int
  use rnunf_int
  use rnnor_int
  use rnnof_int
  use rnnoa_int
  use rnexp_int
  use rnund_int
  use rnper_int
  use rnmvn_int
  use rlse_int
  use rline_int
  use uvsta_int
  use ranks_int
  use svrgn_int
  use svrgp_int
  use iwkin_int
  use anordf_int
  use anorin_int
  use tdf_int
  use tin_int
  use chidf_int
  use chiin_int
  use fdf_int
  use fin_int
  use betdf_int
  use betin_int
end module corrshim_imsl_neighbour_forms
