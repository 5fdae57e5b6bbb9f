! The names of the reference BLAS and LAPACK that NAG_LIBRARY offers. The program's own library supplies them.
! They have no interfaces, so any call that built without this module still builds, and an unused name is not
! linked. LAPACK's auxiliary routines, such as DLAMCH, are left out: callers declare those for themselves.

module corrshim_blas_and_lapack
  use corrshim_kinds, only: ik, sp, dp
  implicit none
  private :: ik, sp, dp

  ! The BLAS. DSCAL is our own: see nag_library.f90.
  real(sp), external :: sasum, scasum, scnrm2, sdot, sdsdot, snrm2
  real(dp), external :: dasum, ddot, dnrm2, dsdot, dzasum, dznrm2
  complex(sp), external :: cdotc, cdotu
  complex(dp), external :: zdotc, zdotu
  integer(ik), external :: icamax, idamax, isamax, izamax
  external :: caxpy, ccopy, cgbmv, cgemm, cgemv, cgerc, cgeru, chbmv, chemm, chemv, cher, cher2, cher2k
  external :: cherk, chpmv, chpr, chpr2, crotg, cscal, csrot, csscal, cswap, csymm, csyr2k, csyrk, ctbmv
  external :: ctbsv, ctpmv, ctpsv, ctrmm, ctrmv, ctrsm, ctrsv, daxpy, dcopy, dgbmv, dgemm, dgemv, dger, drot
  external :: drotg, drotm, drotmg, dsbmv, dspmv, dspr, dspr2, dswap, dsymm, dsymv, dsyr, dsyr2, dsyr2k
  external :: dsyrk, dtbmv, dtbsv, dtpmv, dtpsv, dtrmm, dtrmv, dtrsm, dtrsv, saxpy, scopy, sgbmv, sgemm
  external :: sgemv, sger, srot, srotg, srotm, srotmg, ssbmv, sscal, sspmv, sspr, sspr2, sswap, ssymm, ssymv
  external :: ssyr, ssyr2, ssyr2k, ssyrk, stbmv, stbsv, stpmv, stpsv, strmm, strmv, strsm, strsv, zaxpy
  external :: zcopy, zdrot, zdscal, zgbmv, zgemm, zgemv, zgerc, zgeru, zhbmv, zhemm, zhemv, zher, zher2
  external :: zher2k, zherk, zhpmv, zhpr, zhpr2, zrotg, zscal, zswap, zsymm, zsyr2k, zsyrk, ztbmv, ztbsv
  external :: ztpmv, ztpsv, ztrmm, ztrmv, ztrsm, ztrsv

  ! Linear equations
  external :: cgbcon, cgbequ, cgbrfs, cgbsv, cgbsvx, cgbtrf, cgbtrs, cgecon, cgeequ, cgerfs, cgesv, cgesvx
  external :: cgetrf, cgetri, cgetrs, cgtcon, cgtrfs, cgtsv, cgtsvx, cgttrf, cgttrs, checon, cherfs, chesv
  external :: chesvx, chetrf, chetri, chetrs, chpcon, chprfs, chpsv, chpsvx, chptrf, chptri, chptrs, cpbcon
  external :: cpbequ, cpbrfs, cpbsv, cpbsvx, cpbtrf, cpbtrs, cpftrf, cpftri, cpftrs, cpocon, cpoequ, cporfs
  external :: cposv, cposvx, cpotrf, cpotri, cpotrs, cppcon, cppequ, cpprfs, cppsv, cppsvx, cpptrf, cpptri
  external :: cpptrs, cpstrf, cptcon, cptrfs, cptsv, cptsvx, cpttrf, cpttrs, cspcon, csprfs, cspsv, cspsvx
  external :: csptrf, csptri, csptrs, csycon, csyrfs, csysv, csysvx, csytrf, csytri, csytrs, ctbcon, ctbrfs
  external :: ctbtrs, ctpcon, ctprfs, ctptri, ctptrs, ctpttr, ctrcon, ctrrfs, ctrtri, ctrtrs, ctrttp, dgbcon
  external :: dgbequ, dgbrfs, dgbsv, dgbsvx, dgbtrf, dgbtrs, dgecon, dgeequ, dgerfs, dgesv, dgesvx, dgetrf
  external :: dgetri, dgetrs, dgtcon, dgtrfs, dgtsv, dgtsvx, dgttrf, dgttrs, dpbcon, dpbequ, dpbrfs, dpbsv
  external :: dpbsvx, dpbtrf, dpbtrs, dpftrf, dpftri, dpftrs, dpocon, dpoequ, dporfs, dposv, dposvx, dpotrf
  external :: dpotri, dpotrs, dppcon, dppequ, dpprfs, dppsv, dppsvx, dpptrf, dpptri, dpptrs, dpstrf, dptcon
  external :: dptrfs, dptsv, dptsvx, dpttrf, dpttrs, dsgesv, dspcon, dsposv, dsprfs, dspsv, dspsvx, dsptrf
  external :: dsptri, dsptrs, dsycon, dsyrfs, dsysv, dsysvx, dsytrf, dsytri, dsytrs, dtbcon, dtbrfs, dtbtrs
  external :: dtpcon, dtprfs, dtptri, dtptrs, dtpttr, dtrcon, dtrrfs, dtrtri, dtrtrs, dtrttp, sgbcon, sgbequ
  external :: sgbrfs, sgbsv, sgbsvx, sgbtrf, sgbtrs, sgecon, sgeequ, sgerfs, sgesv, sgesvx, sgetrf, sgetri
  external :: sgetrs, sgtcon, sgtrfs, sgtsv, sgtsvx, sgttrf, sgttrs, spbcon, spbequ, spbrfs, spbsv, spbsvx
  external :: spbtrf, spbtrs, spftrf, spftri, spftrs, spocon, spoequ, sporfs, sposv, sposvx, spotrf, spotri
  external :: spotrs, sppcon, sppequ, spprfs, sppsv, sppsvx, spptrf, spptri, spptrs, spstrf, sptcon, sptrfs
  external :: sptsv, sptsvx, spttrf, spttrs, sspcon, ssprfs, sspsv, sspsvx, ssptrf, ssptri, ssptrs, ssycon
  external :: ssyrfs, ssysv, ssysvx, ssytrf, ssytri, ssytrs, stbcon, stbrfs, stbtrs, stpcon, stprfs, stptri
  external :: stptrs, stpttr, strcon, strrfs, strtri, strtrs, strttp, zcgesv, zcposv, zgbcon, zgbequ, zgbrfs
  external :: zgbsv, zgbsvx, zgbtrf, zgbtrs, zgecon, zgeequ, zgerfs, zgesv, zgesvx, zgetrf, zgetri, zgetrs
  external :: zgtcon, zgtrfs, zgtsv, zgtsvx, zgttrf, zgttrs, zhecon, zherfs, zhesv, zhesvx, zhetrf, zhetri
  external :: zhetrs, zhpcon, zhprfs, zhpsv, zhpsvx, zhptrf, zhptri, zhptrs, zpbcon, zpbequ, zpbrfs, zpbsv
  external :: zpbsvx, zpbtrf, zpbtrs, zpftrf, zpftri, zpftrs, zpocon, zpoequ, zporfs, zposv, zposvx, zpotrf
  external :: zpotri, zpotrs, zppcon, zppequ, zpprfs, zppsv, zppsvx, zpptrf, zpptri, zpptrs, zpstrf, zptcon
  external :: zptrfs, zptsv, zptsvx, zpttrf, zpttrs, zspcon, zsprfs, zspsv, zspsvx, zsptrf, zsptri, zsptrs
  external :: zsycon, zsyrfs, zsysv, zsysvx, zsytrf, zsytri, zsytrs, ztbcon, ztbrfs, ztbtrs, ztpcon, ztprfs
  external :: ztptri, ztptrs, ztpttr, ztrcon, ztrrfs, ztrtri, ztrtrs, ztrttp

  ! Least squares and orthogonal factors
  external :: cgelqf, cgels, cgelsd, cgelss, cgelsy, cgeqlf, cgeqp3, cgeqpf, cgeqrf, cgerqf, cggglm, cgglse
  external :: cggqrf, cggrqf, ctzrzf, cunglq, cungql, cungqr, cungrq, cunmlq, cunmql, cunmqr, cunmrq, cunmrz
  external :: dgelqf, dgels, dgelsd, dgelss, dgelsy, dgeqlf, dgeqp3, dgeqpf, dgeqrf, dgerqf, dggglm, dgglse
  external :: dggqrf, dggrqf, dorglq, dorgql, dorgqr, dorgrq, dormlq, dormql, dormqr, dormrq, dormrz, dtzrzf
  external :: sgelqf, sgels, sgelsd, sgelss, sgelsy, sgeqlf, sgeqp3, sgeqpf, sgeqrf, sgerqf, sggglm, sgglse
  external :: sggqrf, sggrqf, sorglq, sorgql, sorgqr, sorgrq, sormlq, sormql, sormqr, sormrq, sormrz, stzrzf
  external :: zgelqf, zgels, zgelsd, zgelss, zgelsy, zgeqlf, zgeqp3, zgeqpf, zgeqrf, zgerqf, zggglm, zgglse
  external :: zggqrf, zggrqf, ztzrzf, zunglq, zungql, zungqr, zungrq, zunmlq, zunmql, zunmqr, zunmrq, zunmrz

  ! Eigenvalues and singular values
  external :: cbdsqr, cgbbrd, cgebak, cgebal, cgebrd, cgees, cgeesx, cgeev, cgeevx, cgehrd, cgejsv, cgesdd
  external :: cgesvd, cgesvdx, cgesvj, cggbak, cggbal, cgges, cgges3, cggesx, cggev, cggev3, cggevx, cgghrd
  external :: cggsvd, cggsvd3, chbev, chbevd, chbevx, chbgv, chbgvd, chbgvx, chbtrd, cheev, cheevd, cheevr
  external :: cheevx, chegst, chegv, chegvd, chegvx, chetrd, chgeqz, chpev, chpevd, chpevx, chpgst, chpgv
  external :: chpgvd, chpgvx, chptrd, chsein, chseqr, cpteqr, cstedc, cstegr, cstein, csteqr, ctgevc, ctrevc
  external :: ctrexc, ctrsen, ctrsna, ctrsyl, cungbr, cunghr, cungtr, cunmbr, cunmhr, cunmtr, cupgtr, cupmtr
  external :: dbdsdc, dbdsqr, ddisna, dgbbrd, dgebak, dgebal, dgebrd, dgees, dgeesx, dgeev, dgeevx, dgehrd
  external :: dgejsv, dgesdd, dgesvd, dgesvdx, dgesvj, dggbak, dggbal, dgges, dgges3, dggesx, dggev, dggev3
  external :: dggevx, dgghrd, dggsvd, dggsvd3, dhgeqz, dhsein, dhseqr, dopgtr, dopmtr, dorgbr, dorghr, dorgtr
  external :: dormbr, dormhr, dormtr, dpteqr, dsbev, dsbevd, dsbevx, dsbgv, dsbgvd, dsbgvx, dsbtrd, dspev
  external :: dspevd, dspevx, dspgst, dspgv, dspgvd, dspgvx, dsptrd, dstebz, dstedc, dstegr, dstein, dsteqr
  external :: dsterf, dstev, dstevd, dstevr, dstevx, dsyev, dsyevd, dsyevr, dsyevx, dsygst, dsygv, dsygvd
  external :: dsygvx, dsytrd, dtgevc, dtrevc, dtrexc, dtrsen, dtrsna, dtrsyl, sbdsdc, sbdsqr, sdisna, sgbbrd
  external :: sgebak, sgebal, sgebrd, sgees, sgeesx, sgeev, sgeevx, sgehrd, sgejsv, sgesdd, sgesvd, sgesvdx
  external :: sgesvj, sggbak, sggbal, sgges, sgges3, sggesx, sggev, sggev3, sggevx, sgghrd, sggsvd, sggsvd3
  external :: shgeqz, shsein, shseqr, sopgtr, sopmtr, sorgbr, sorghr, sorgtr, sormbr, sormhr, sormtr, spteqr
  external :: ssbev, ssbevd, ssbevx, ssbgv, ssbgvd, ssbgvx, ssbtrd, sspev, sspevd, sspevx, sspgst, sspgv
  external :: sspgvd, sspgvx, ssptrd, sstebz, sstedc, sstegr, sstein, ssteqr, ssterf, sstev, sstevd, sstevr
  external :: sstevx, ssyev, ssyevd, ssyevr, ssyevx, ssygst, ssygv, ssygvd, ssygvx, ssytrd, stgevc, strevc
  external :: strexc, strsen, strsna, strsyl, zbdsqr, zgbbrd, zgebak, zgebal, zgebrd, zgees, zgeesx, zgeev
  external :: zgeevx, zgehrd, zgejsv, zgesdd, zgesvd, zgesvdx, zgesvj, zggbak, zggbal, zgges, zgges3, zggesx
  external :: zggev, zggev3, zggevx, zgghrd, zggsvd, zggsvd3, zhbev, zhbevd, zhbevx, zhbgv, zhbgvd, zhbgvx
  external :: zhbtrd, zheev, zheevd, zheevr, zheevx, zhegst, zhegv, zhegvd, zhegvx, zhetrd, zhgeqz, zhpev
  external :: zhpevd, zhpevx, zhpgst, zhpgv, zhpgvd, zhpgvx, zhptrd, zhsein, zhseqr, zpteqr, zstedc, zstegr
  external :: zstein, zsteqr, ztgevc, ztrevc, ztrexc, ztrsen, ztrsna, ztrsyl, zungbr, zunghr, zungtr, zunmbr
  external :: zunmhr, zunmtr, zupgtr, zupmtr
end module corrshim_blas_and_lapack
