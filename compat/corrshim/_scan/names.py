"""The names that NAG and IMSL use, and those that the compiler, BLAS and LAPACK supply."""

import re

# NAG's chapters, such as G02. The Fortran names add three letters, and the C names two and a C.
_CHAPTER = (
    r"(?:a0[02]|c0[2569]|d0[1-6]|e0[1245]|f0[1-8]|f1[0126]|g0[1-578]|g1[0-3]|g22|h0[1-3]|j06|m01|p01"
    r"|s0[179]|s1[013-57-9]|s2[0-2]|s30|x0[1-7]|x10)"
)
NAG_FORTRAN = re.compile(rf"{_CHAPTER}[a-z]{{3}}(?:n|_\w+)?|nagf_\w+")
# As the linker or a C program spells a routine of NAG's or of IMSL C. IMSL's Fortran names have no pattern.
VENDOR_SYMBOL = re.compile(
    rf"{_CHAPTER}[a-z]{{3}}n?_+|{_CHAPTER}[a-z]{{2}}[cf]|{_CHAPTER.upper()}[A-Z]{{2}}F|(?:nagf?|imsls?)_\w+"
    r"|corrshim_(?:imsls?_\w+|x04[a-z]{3})"
)
VENDOR_CONSTANT = re.compile(r"(?:Nag|NAG|NAGERR|IMSLS?|Imsls?)_\w+|N[EW]_[A-Z0-9_]+|X0[12][A-Z]{2}C")
# IMSL also has a module NAME_INT for each routine, but so may anyone: see `jobs.is_imsl_module`.
VENDOR_MODULE = re.compile(
    r"nag_\w+|(?:ms)?imsl\w*|numerical_libraries|linear_operators|operation_\w+|mp_types|mpi_setup_int"
)
# The modules that declare all of a library or chapter, and so gave each of its functions a type.
WHOLE_IMSL_MODULES = frozenset(
    {"imsl_libraries", "numerical_libraries", "imsl", "imslf90"}
    | {f"msimsl{part}" for part in ("", "md", "ms", "sd", "ss")}
)
WHOLE_LIBRARY_MODULES = WHOLE_IMSL_MODULES | {
    "nag_library",
    *(f"nag_{chapter}_ib" for chapter in "fgsx"),
    *(f"nag_f77_{chapter}_chapter" for chapter in "gsx"),
}
# A program's own header may be nag_wrapper.h, but hardly nagg01.h.
VENDOR_HEADER = re.compile(r"(?:nag(?:[a-z](?:\d\d)?|mk\d+)?|imsls?(?:err)?|link_f(?:nl|90)_\w+)\.h")
MAYBE_VENDOR_HEADER = re.compile(r"(?:nag|imsls?)_\w+\.h(?:pp)?")
STANDARD_HEADER = re.compile(
    r"(?:std\w+|math|string|float|limits|ctype|time|assert|errno|unistd|malloc)\.h|[a-z_]+"
)
VENDOR_LIBRARY = re.compile(
    r"(?:lib)?(?:nagc?(?:_(?:nag|mkl|acml|vl)\w*)?|imsl(?:c?(?:stat|math)|blas|s_err|superlu|scalar)?"
    r"(?:_\w+)?|corrshim\w*)\.(?:a|lib|dll|dll\.a|dylib|so[.\d]*)"
)
# Routines of IMSL's that we supply, whose names any program may have for something of its own.
EVERYDAY_SYMBOLS = frozenset(
    f"{d}{name}_"
    for name in ("acf", "fdf", "fin", "pacf", "ranks", "rline", "rstep", "tdf", "tin")
    for d in ("", "d")
)
# The error handler that every IMSL Fortran routine brings with it.
IMSL_INTERNALS = frozenset({"e1psh_", "e1pop_", "e1mes_"})

# gfortran's intrinsics. The first can be called as subroutines or as functions.
_EITHER = """chdir chmod ctime dtime etime fdate fget fgetc fput fputc fstat ftell getcwd hostnm kill link
    lstat rename second signal stat symlnk system ttynam umask unlink"""
_SUBROUTINES = """abort alarm atomic_add atomic_and atomic_cas atomic_define atomic_fetch_add atomic_fetch_and
    atomic_fetch_or atomic_fetch_xor atomic_or atomic_ref atomic_xor backtrace co_broadcast co_max co_min
    co_reduce co_sum cpu_time date_and_time event_query execute_command_line exit flush free fseek gerror
    get_command get_command_argument get_environment_variable getarg getenv getlog gmtime idate itime ltime
    move_alloc mvbits perror random_init random_number random_seed sleep srand system_clock"""
_FUNCTIONS = """abs access achar acos acosd acosh adjustl adjustr aimag aint algama all allocated alog alog10
    amax0 amax1 amin0 amin1 amod and anint any asin asind asinh associated atan atan2 atan2d atand atanh
    besj0 besj1 besjn bessel_j0 bessel_j1 bessel_jn bessel_y0 bessel_y1 bessel_yn besy0 besy1 besyn bge bgt
    bit_size ble blt btest cabs ccos cdabs cdcos cdexp cdlog cdsin cdsqrt ceiling cexp char clog cmplx
    command_argument_count complex conjg cos cosd cosh cotan cotand count cshift csin csqrt dabs dacos dacosd
    dacosh dasin dasind dasinh datan datan2 datan2d datand datanh dbesj0 dbesj1 dbesjn dbesy0 dbesy1 dbesyn
    dble dcmplx dconjg dcos dcosd dcosh dcotan dcotand ddim derf derfc dexp dfloat dgamma digits dim dimag
    dint dlgama dlog dlog10 dmax1 dmin1 dmod dnint dot_product dprod dreal dshiftl dshiftr dsign dsin dsind
    dsinh dsqrt dtan dtand dtanh eoshift epsilon erf erfc erfc_scaled exp exponent extends_type_of
    failed_images findloc float floor fnum fraction gamma get_team getgid getpid getuid huge hypot iabs iachar
    iall iand iany iargc ibclr ibits ibset ichar idim idint idnint ieor ierrno ifix imag image_index
    image_status imagpart index int int2 int8 ior iparity irand is_contiguous is_iostat_end is_iostat_eor
    isatty ishft ishftc isign isnan kind lbound lcobound leadz len len_trim lgamma lge lgt lle llt lnblnk loc
    log log10 log_gamma logical long lshift malloc maskl maskr matmul max max0 max1 maxexponent maxloc maxval
    mclock mclock8 merge merge_bits min min0 min1 minexponent minloc minval mod modulo nearest new_line nint
    norm2 not null num_images or pack parity popcnt poppar precision present product radix ran rand range
    rank real realpart repeat reshape rrspacing rshift same_type_as scale scan secnds selected_char_kind
    selected_int_kind selected_real_kind set_exponent shape shifta shiftl shiftr short sign sin sind sinh size
    sizeof sngl spacing spread sqrt stopped_images storage_size sum tan tand tanh team_number this_image time
    time8 tiny trailz transfer transpose trim ubound ucobound unpack verify xor zabs zcos zexp zlog zsin
    zsqrt"""
# These look like function calls, as in DO WHILE (...).
_KEYWORDS = "character integer while concurrent local local_init shared default"

INTRINSIC_SUBROUTINES = frozenset(f"{_EITHER} {_SUBROUTINES}".split())
INTRINSIC_FUNCTIONS = frozenset(f"{_EITHER} {_FUNCTIONS} {_KEYWORDS}".split())
COMPILER_INCLUDES = ("omp_lib.h", "openacc_lib.h")
COMPILER_MODULES = re.compile(r"iso_c_binding|iso_fortran_env|ieee_\w+|omp_lib\w*|openacc\w*")
COMPILER_MODULE_PROCEDURE = re.compile(r"(?:c|ieee|omp|acc|compiler)_\w+")

# The routines of the reference BLAS and LAPACK 3.11, from their first letters to the rest of their names.
# A pattern would also match IMSL's DSET or DLSARG.
_STEMS = {
    "c": "hla_transtype lag2z srot srscl sscal",
    "cdsz": """axpy bbcsd bdsqr copy gbbrd gbcon gbequ gbequb gbmv gbrfs gbsv gbsvx gbtf2 gbtrf gbtrs gebak
        gebal gebd2 gebrd gecon geequ geequb gees geesx geev geevx gegs gegv gehd2 gehrd gejsv gelq gelq2
        gelqf gelqt gelqt3 gels gelsd gelss gelst gelsx gelsy gemlq gemlqt gemm gemqr gemqrt gemv geql2
        geqlf geqp3 geqpf geqr geqr2 geqr2p geqrf geqrfp geqrt geqrt2 geqrt3 gerfs gerq2 gerqf gesc2 gesdd
        gesv gesvd gesvdq gesvdx gesvj gesvx getc2 getf2 getrf getrf2 getri getrs getsls getsqrhrt ggbak
        ggbal gges gges3 ggesx ggev ggev3 ggevx ggglm gghd3 gghrd gglse ggqrf ggrqf ggsvd ggsvd3 ggsvp
        ggsvp3 gsvj0 gsvj1 gtcon gtrfs gtsv gtsvx gttrf gttrs gtts2 hgeqz hsein hseqr labrd lacn2 lacon
        lacpy ladiv laed0 laed7 laed8 laein laev2 lags2 lagtm lahqr lahr2 lahrd laic1 lals0 lalsa lalsd
        lamswlq lamtsqr langb lange langt lanhs lansb lansp lansy lantb lantp lantr lapll lapmr lapmt laqgb
        laqge laqp2 laqps laqr0 laqr1 laqr2 laqr3 laqr4 laqr5 laqsb laqsp laqsy laqz0 laqz1 laqz2 laqz3
        lar1v lar2v larf larfb larfb_gett larfg larfgp larft larfx larfy largv larnv larrv lartg lartv larz
        larzb larzt lascl laset lasr lassq laswlq laswp lasyf lasyf_aa lasyf_rk lasyf_rook latbs latdf latps
        latrd latrs latrs3 latrz latsqr latzm lauu2 lauum pbcon pbequ pbrfs pbstf pbsv pbsvx pbtf2 pbtrf
        pbtrs pftrf pftri pftrs pocon poequ poequb porfs posv posvx potf2 potrf potrf2 potri potrs ppcon
        ppequ pprfs ppsv ppsvx pptrf pptri pptrs pstf2 pstrf ptcon pteqr ptrfs ptsv ptsvx pttrf pttrs ptts2
        rot rotg scal spcon spmv spr sprfs spsv spsvx sptrf sptri sptrs stedc stegr stein stemr steqr swap
        sycon sycon_3 sycon_rook syconv syconvf syconvf_rook syequb symm symv syr syr2k syrfs syrk sysv
        sysv_aa sysv_aa_2stage sysv_rk sysv_rook sysvx syswapr sytf2 sytf2_rk sytf2_rook sytrf sytrf_aa
        sytrf_aa_2stage sytrf_rk sytrf_rook sytri sytri2 sytri2x sytri_3 sytri_3x sytri_rook sytrs sytrs2
        sytrs_3 sytrs_aa sytrs_aa_2stage sytrs_rook tbcon tbmv tbrfs tbsv tbtrs tfsm tftri tfttp tfttr tgevc
        tgex2 tgexc tgsen tgsja tgsna tgsy2 tgsyl tpcon tplqt tplqt2 tpmlqt tpmqrt tpmv tpqrt tpqrt2 tprfb
        tprfs tpsv tptri tptrs tpttf tpttr trcon trevc trevc3 trexc trmm trmv trrfs trsen trsm trsna trsv
        trsyl trsyl3 trti2 trtri trtrs trttf trttp tzrqf tzrzf""",
    "cz": """dotc dotu gerc geru hb2st_kernels hbev hbev_2stage hbevd hbevd_2stage hbevx hbevx_2stage hbgst
        hbgv hbgvd hbgvx hbmv hbtrd hecon hecon_3 hecon_rook heequb heev heev_2stage heevd heevd_2stage
        heevr heevr_2stage heevx heevx_2stage hegs2 hegst hegv hegv_2stage hegvd hegvx hemm hemv her her2
        her2k herfs herk hesv hesv_aa hesv_aa_2stage hesv_rk hesv_rook hesvx heswapr hetd2 hetf2 hetf2_rk
        hetf2_rook hetrd hetrd_2stage hetrd_hb2st hetrd_he2hb hetrf hetrf_aa hetrf_aa_2stage hetrf_rk
        hetrf_rook hetri hetri2 hetri2x hetri_3 hetri_3x hetri_rook hetrs hetrs2 hetrs_3 hetrs_aa
        hetrs_aa_2stage hetrs_rook hfrk hpcon hpev hpevd hpevx hpgst hpgv hpgvd hpgvx hpmv hpr hpr2 hprfs
        hpsv hpsvx hptrd hptrf hptri hptrs lacgv lacp2 lacrm lacrt laesy lahef lahef_aa lahef_rk lahef_rook
        lanhb lanhe lanhf lanhp lanht laqhb laqhe laqhp larcm launhr_col_getrfnp launhr_col_getrfnp2 unbdb
        unbdb1 unbdb2 unbdb3 unbdb4 unbdb5 unbdb6 uncsd uncsd2by1 ung2l ung2r ungbr unghr ungl2 unglq ungql
        ungqr ungr2 ungrq ungtr ungtsqr ungtsqr_row unhr_col unm22 unm2l unm2r unmbr unmhr unml2 unmlq unmql
        unmqr unmr2 unmr3 unmrq unmrz unmtr upgtr upmtr""",
    "d": "lag2s lat2s sdot secnd sgesv sposv zasum znrm2 zsum1",
    "ds": """asum bdsdc bdsvdx cabs1 disna dot ger isnan labad ladiv1 ladiv2 lae2 laebz laed1 laed2 laed3
        laed4 laed5 laed6 laed9 laeda laexc lag2 lagtf lagts lagv2 laisnan laln2 lamc3 lamch lamrg laneg
        lansf lanst lanv2 laorhr_col_getrfnp laorhr_col_getrfnp2 lapy2 lapy3 laqtr laqz4 larmm larra larrb
        larrc larrd larre larrf larrj larrk larrr lartgp lartgs laruv las2 lasd0 lasd1 lasd2 lasd3 lasd4
        lasd5 lasd6 lasd7 lasd8 lasda lasdq lasdt lasq1 lasq2 lasq3 lasq4 lasq5 lasq6 lasrt lasv2 lasy2 nrm2
        opgtr opmtr orbdb orbdb1 orbdb2 orbdb3 orbdb4 orbdb5 orbdb6 orcsd orcsd2by1 org2l org2r orgbr orghr
        orgl2 orglq orgql orgqr orgr2 orgrq orgtr orgtsqr orgtsqr_row orhr_col orm22 orm2l orm2r ormbr ormhr
        orml2 ormlq ormql ormqr ormr2 ormr3 ormrq ormrz ormtr rotm rotmg roundup_lwork rscl sb2st_kernels
        sbev sbev_2stage sbevd sbevd_2stage sbevx sbevx_2stage sbgst sbgv sbgvd sbgvx sbmv sbtrd sfrk spev
        spevd spevx spgst spgv spgvd spgvx spr2 sptrd stebz sterf stev stevd stevr stevx syev syev_2stage
        syevd syevd_2stage syevr syevr_2stage syevx syevx_2stage sygs2 sygst sygv sygv_2stage sygvd sygvx
        syr2 sytd2 sytrd sytrd_2stage sytrd_sb2st sytrd_sy2sb""",
    "i": """camax cmax1 damax eeeck laclc laclr ladiag ladlc ladlr laenv laenv2stage laprec laslc laslr
        latrans lauplo laver lazlc lazlr param2stage parmq samax zamax zmax1""",
    "l": "same samen",
    "s": "casum cnrm2 csum1 dsdot econd lag2d",
    "x": "erbla erbla_array",
    "z": "cgesv cposv drot drscl dscal lag2c lat2c",
}
BLAS_AND_LAPACK = frozenset(
    letter + stem for letters, stems in _STEMS.items() for letter in letters for stem in stems.split()
)
