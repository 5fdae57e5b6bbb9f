"""How the vendors name things, and the names that the compiler, BLAS and LAPACK supply."""

import re

_CHAPTER = (
    r"(?:a0[02]|c0[2569]|d0[1-6]|e0[1245]|f0[1-8]|f1[0126]|g0[1-578]|g1[0-3]|g22|h0[1-3]|j06|m01|p01"
    r"|s0[179]|s1[013-57-9]|s2[0-2]|s30|x0[1-7]|x10)"
)
NAG_FORTRAN = re.compile(rf"{_CHAPTER}[a-z]{{3}}(?:n|_\w+)?|nagf_\w+")
VENDOR_SYMBOL = re.compile(
    rf"{_CHAPTER}[a-z]{{3}}n?_+|{_CHAPTER}[a-z]{{2}}[cf]|{_CHAPTER.upper()}[A-Z]{{2}}F|(?:nagf?|imsls?)_\w+"
    r"|corrshim_(?:imsls?_\w+|x04[a-z]{3})"
)
VENDOR_CONSTANT = re.compile(r"(?:Nag|NAG|NAGERR|IMSLS?|Imsls?)_\w+|N[EW]_[A-Z0-9_]+|X0[12][A-Z]{2}C")
VENDOR_MODULE = re.compile(r"nag_\w+|imsl\w*|\w+_int|linear_operators|operation_\w+|mp_types|mpi_setup_int")
# A program's own header may be nag_wrapper.h, but hardly nagg01.h.
VENDOR_HEADER = re.compile(r"(?:nag(?:[a-z](?:\d\d)?|mk\d+)?|imsls?(?:err)?|link_f(?:nl|90)_\w+)\.h")
MAYBE_VENDOR_HEADER = re.compile(r"(?:nag|imsls?)_\w+\.h(?:pp)?")
STANDARD_HEADER = re.compile(
    r"(?:std\w+|math|string|float|limits|ctype|time|assert|errno|unistd|malloc)\.h|[a-z_]+"
)
VENDOR_LIBRARY = re.compile(
    r"(?:lib)?(?:nagc?(?:_(?:nag|mkl|acml|vl)\w*)?|imsl(?:c?(?:stat|math)|blas|s_err|superlu|scalar)?"
    r"(?:_\w+)?|corrshim\w*)\.(?:a|lib|dll|so[.\d]*)"
)
# The error handler that every IMSL Fortran routine brings with it.
IMSL_INTERNALS = frozenset({"e1psh_", "e1pop_", "e1mes_"})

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
_KEYWORDS = "character integer while concurrent local local_init shared default"

INTRINSIC_SUBROUTINES = frozenset(f"{_EITHER} {_SUBROUTINES}".split())
INTRINSIC_FUNCTIONS = frozenset(f"{_EITHER} {_FUNCTIONS} {_KEYWORDS}".split())
