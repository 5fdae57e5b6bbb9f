"""The jobs that NAG and IMSL do and corrshim does not: their routines, and the open code to use instead.

docs/migrating.md has the same table. A routine that we supply is never looked up here.
"""

import re
from collections.abc import Container
from functools import cache
from typing import NamedTuple

from .names import BLAS_AND_LAPACK, NAG_FORTRAN

_DIFFER = "The arguments differ."


class Job(NamedTuple):
    """One row of the table.

    The last four fields are lists of words. Except in `imsl`, * stands for any text and $ for a name's end.
    """

    title: str
    open_code: str
    remark: str = _DIFFER
    chapters: str = ""  # how NAG's short names start, in Fortran and in C
    nag: str = ""  # how NAG's long names, old and new, go on after nag_ or nagf_
    imsl: str = ""  # IMSL's Fortran names in single precision; and in double, if that is not D and the name
    imsl_c: str = ""  # how IMSL's C names go on after imsl_f_ and its like


_BLAS_AND_LAPACK = Job(
    "BLAS and LAPACK by their own names",
    "BLAS; LAPACK",
    "In Fortran the arguments are the same: declare the routine yourself, and link -llapack -lblas. In C, "
    "use CBLAS and LAPACKE, whose arguments differ.",
)

# The first row that fits a name is its job.
JOBS = (
    Job(
        "LAPACK under NAG's names",
        "LAPACK",
        "In Fortran only the name differs: F07ADF is DGETRF. In C, use LAPACKE, whose arguments differ.",
        chapters="f07 f08",
        nag="lapack",
    ),
    _BLAS_AND_LAPACK,
    Job(
        "Products of vectors and matrices",
        "BLAS; Fortran's MATMUL and DOT_PRODUCT",
        "Many of F06 are the BLAS under other names: F06YAF is DGEMM. Otherwise the arguments differ.",
        chapters="f01ck f06 f16",
        nag="blas",
        imsl="mrrrr mcrcr murrv mucrv mxytf mxtyf blinf trnrr vmulff vmulfm vmulfp",
        imsl_c="mat_mul_rect",
    ),
    Job(
        "Sparse linear equations",
        "SuiteSparse; SuperLU; PETSc",
        chapters="f11",
        nag="sparse_ superlu_",
        imsl="lslxg lftxg lfsxg lslxd lscxd lnfxd lfsxd lslzg lslzd pcgrc jcgrc gmres",
        imsl_c="lin_sol_*_coordinate lin_sol_def_cg lin_sol_gen_min_residual superlu sparse_cholesky",
    ),
    Job("Sparse eigenvalues", "ARPACK", chapters="f12a f12f", nag="sparseig_ *_sparse_eigensystem"),
    Job(
        "Linear equations, inverses and eigenvalues",
        "LAPACK",
        chapters="f01a f02 f03 f04 f05",
        nag="""linsys_ eigen_ det_ matop_real_*_inv real_*eigen complex_*eigen hermitian_*eigen real_*lin_
            complex_*lin_ hermitian_lin_ real_lu complex_lu real_cholesky real_svd complex_svd""",
        imsl="""lsarg lslrg lfcrg lftrg lfsrg lfirg lfdrg linrg lsacg lslcg lfccg lftcg lfscg lficg lfdcg
            lincg lslrt lfcrt lfdrt linrt lsads lslds lfcds lftds lfsds lfids lfdds linds lsasf lslsf lfcsf
            lftsf lfssf lfisf lfdsf lsadh lsldh lftdh lfsdh lsahf lslhf lsltr lslcr lsarb lslrb lfcrb lftrb
            lfsrb lsaqs lslqs lftqs lfsqs lslpb lsltq lslcb lsqrr lqrrv lsbrr lqrrr lqerr lqrsl lupqr lchrg
            lupch ldnch lsvrr lsvcr lsgrr evlrg evcrg evlcg evccg evlsf evcsf evasf evesf evbsf evfsf evlsb
            evcsb evlhf evchf evahf evehf evlrh evcrh gvlrg gvcrg gvlcg gvccg gvlsp gvcsp l2arg l2lrg l2nrg
            l2nds l2trg l2vrr e2csf e2crg lin_sol_gen lin_sol_self lin_sol_lsq lin_sol_svd lin_sol_tri
            lin_svd lin_eig_self lin_eig_gen lin_geig_gen leqt1f leqt2f leqt1p leqt2p leqt1b leqt1c linv1f
            linv2f linv3f linv1p linv2p ludatf luelmf ludecp llsqf lsvdf eigrs eigrf eigcc eigch eigzf""",
        imsl_c="lin_sol_ lin_svd_ lin_least_squares_gen eig_ geneig",
    ),
    Job(
        "Integrals",
        "QUADPACK or GSL in one dimension; Cuba in more",
        chapters="d01",
        nag="quad_ 1d_quad_ multid_quad_",
        imsl="""qdags qdag qdagp qdagi qdawo qdawf qdaws qdawc qdng qdag1d qdag2d qdag3d twodq qand q2ags q2ag
            q2agi dcadre dblin dmlin""",
        imsl_c="int_fcn",
    ),
    Job(
        "Initial value problems",
        "ODEPACK; SUNDIALS",
        chapters="d02b d02c d02e d02m d02n d02p d02q",
        nag="ode_ivp_ ode_dae_ dae_ivp_",
        imsl="ivprk ivmrk ivpag daspg daesl i2prk i2pag dgear",
        imsl_c="ode_runge_kutta ode_adams_gear dea_petzold_gear differential_algebraic_eqs",
    ),
    Job(
        "Boundary value problems",
        "COLNEW",
        chapters="d02g d02h d02r d02t",
        nag="ode_bvp_",
        imsl="bvpfd bvpms dvcpr",
        imsl_c="bvp_finite_difference",
    ),
    Job(
        "Roots of polynomials",
        "GSL; LAPACK, as the eigenvalues of the companion matrix",
        chapters="c02",
        nag="zeros_",
        imsl="zplrc zporc zpocc zpolr zrpoly zcpoly",
        imsl_c="zeros_poly",
    ),
    Job(
        "Nonlinear equations",
        "MINPACK; GSL",
        chapters="c05",
        nag="roots_ zero_",
        imsl="neqnf neqnj neqbf neqbj n2qnf zuni zspow zscnt zreal1 zreal2 zfalse",
        imsl_c="zeros_sys_eqn zeros_fcn zeros_function zero_univariate",
    ),
    Job(
        "Nonlinear least squares",
        "MINPACK; GSL; with bounds, Ceres",
        chapters="e04f e04g",
        nag="opt_lsq_uncon opt_lsq_no_deriv opt_lsq_deriv",
        imsl="unlsf unlsj bclsf bclsj rnlin u2lsf zxssq",
        imsl_c="nonlin_least_squares bounded_least_squares nonlinear_regression",
    ),
    Job(
        "Minimisation",
        "NLopt; Ipopt; for linear and quadratic programs, HiGHS",
        chapters="e04 e05",
        nag="opt_ glopt_",
        imsl="""uvmif uvmid uvmgs uminf uming umidh umiah umcgf umcgg umpol bconf bcong bcodh bcoah bcpol
            lconf lcong nconf ncong nnlpf nnlpg dlprs slprs qprog dense_lp u2inf u4inf b2onf zxmin zxcgr zxgsn
            zxmwd zx3lp zx4lp""",
        imsl_c="min_uncon min_con_ constrained_nlp lin_prog linear_programming quadratic_prog",
    ),
    Job(
        "Fourier transforms",
        "FFTW; FFTPACK",
        "The arguments differ, and so may the scale and the order of the results.",
        chapters="c06e c06f c06g c06h c06p c06r",
        nag="sum_fft_ fft_",
        imsl="""fftrf fftrb fftri fftcf fftcb fftci fsint fsini fcost fcosi qsinf qsinb qsini qcosf qcosb
            qcosi fft2d fft2b fft3f fft3b f2trf f2trb f2tcf f2tcb fast_dft fast_2dft fast_3dft fftrc fftcc""",
        imsl_c="fft_",
    ),
    Job(
        "Interpolation and splines",
        "FITPACK; PCHIP; GSL",
        chapters="e01b e01d e02b e02d",
        nag="1d_spline_ 2d_spline_ monotonic_ interp_*spline interp_*monotonic fit_*spline",
        imsl="""csiez csint csdec csher csakm cscon csper csval csder cs1gd csitg cssmh csscv splez bsint
            bsnak bsopk bs2in bsval bsder bs1gd bsitg bs2vl bs2dr bs2gd bslsq bsvls bsls2 icsccu icsevu
            icsicu icsscu""",
        imsl_c="cub_spline_ spline_",
    ),
    Job(
        "Other distributions",
        "DCDFLIB; R's standalone library Rmath; GSL",
        chapters="g01b g01e g01f g01g g01k g01s g01t",
        nag="""stat_prob_ stat_inv_cdf_ stat_pdf_ prob_ deviates_ binomial_dist poisson_dist
            hypergeom_dist gamma_dist""",
        imsl="""bindf binpr poidf poipr hypdf hyppr geodf geoin geopr gamdf gamin gampr csndf csnin tndf tnin
            fndf fnin betndf betnin betpr chipr anorpr dnorpr alndf alnin alnpr expdf expin exppr wbldf wblin
            wblpr mdnor mdnris mdch mdchi mdtd mdsti mdfd mdfi mdbeta mdbeti mdgam mdbin""",
        imsl_c="*_cdf *_pdf non_central_",
    ),
    Job(
        "Special functions",
        "Fortran's and C's own ERF, GAMMA and Bessel functions; SLATEC; GSL",
        chapters="s0 s1 s20 s21 s22",
        nag="""specfun_*bessel specfun_*gamma specfun_erf specfun_airy specfun_ellip specfun_integral bessel_
            gamma log_gamma incomplete_gamma incomplete_beta erf airy_ elliptic_integral exp_integral
            sin_integral cos_integral""",
        imsl="""bsj0 bsj1 bsy0 bsy1 bsi0 bsi1 bsk0 bsk1 bsjns bsins bsjs bsys bsis bsks elrf elrd elrj elrc
            erfci erfi erf erfc gamma alngam dlngam gami gamic gamit gamr beta albeta dlbeta betai fac binom
            psi elk ele mmbsj0 mmbsj1 mmbsi0 mmbsi1 mmbsk0 mmbsk1 mmdei merfi merfci""",
        imsl_c="bessel_ erf gamma log_gamma beta log_beta airy_ elliptic_integral",
    ),
    Job(
        "IMSL's other random numbers",
        "GSL; RANLIB",
        "The arguments differ, and the numbers will not be IMSL's. It would not share our stream: RNSET does "
        "not seed it. To keep one stream, build the replacement on RNUN.",
        imsl="""rnarm rnbet rnbin rnchi rnchy rncor rndat rnext rnexv rnfdf rngam rngcs rngct rngda rngds
            rngdt rnge32 rnge64 rngef rngeo rnges rnhyp rnin32 rnin64 rnisd rnlgr rnlnl rnmtn rnmvgc
            rnmvtc rnnbn rnnos rnnpp rnopg rnpoi rnral rnse32 rnse64 rnsef rnses rnsph rnsri rnsrs rnsta
            rnstt rntab rntri rnuno rnvms rnwib rand_gen ggamr ggbn ggbtr ggchs ggexn ggnml ggnpm ggnqf
            ggnsm ggper ggpos ggubfs ggubs ggud ggwib""",
    ),
    Job(
        "Random numbers",
        "Fortran's RANDOM_NUMBER; GSL; RANLIB",
        "The arguments differ, and the numbers will not be the vendor's.",
        chapters="g05",
        nag="rand_ random_ rngs_",
        imsl_c="random_",
    ),
    Job(
        "Other linear regression",
        "GSL; LAPACK's DGELSD",
        chapters="g02d",
        nag="correg_linregm_ regsn_mult_linear",
        imsl="rone rgivn rcov rcurv rpoly rlmul rlone",
        imsl_c="regression$ poly_regression",
    ),
    Job(
        "IMSL's robust, Kendall, cross and canonical correlations, and components",
        "corrshim's G02HKF, G02BQF, G13BCF, G13DMF, G03AAF and G03ADF",
        "These are NAG's routines for like jobs. The arguments differ, and so may the definitions.",
        imsl="rbcov r2cov kendl k2ndl ccf mccf princ cancr canvc",
        imsl_c="robust_covariances crosscorrelation multi_crosscorrelation principal_components",
    ),
    Job(
        "Sorting",
        "LAPACK's DLASRT; GSL; C's qsort",
        chapters="m01",
        nag="sort_ *_sort",
        imsl="svign svigp svrbn svrbp svibn svibp sort_real vsrta vsrtr vsrtp",
        imsl_c="sort",
    ),
    Job(
        "The date and time",
        "Fortran's DATE_AND_TIME and CPU_TIME",
        chapters="x05",
        nag="time_",
        imsl="cpsec timdy tdate",
    ),
)
# IMSL's other well-known routines, for which we know no open library that is sure to serve.
_OTHER_IMSL = """kendp k2ndp cncrd c2crd bspbs bscat ctrho c2rho tetcc t2tcc p2cf kprin factr
    dscrm clink kmean eqtil ordst owfrq twfrq rstat rbest rglm rlav aonew atwob anway abald
    twomv ctchi cttwo chigf ksone kstwo spwlk lillf snrnk rnksm krskl frdmn nslse nspe nsbjf bnrdf
    aks1df dks1df aks2df dks2df gqrul deriv fdgrd fdhes fdjac permu perma crgrg wrrrl wrirl wrcrn wrcrl wropt
    pgopt plotp scolr srowr iwkcin becori becovm uertst ugetio uerset"""
# These are IMSL's only if they come through one of its modules. SLATEC, Numerical Recipes, Netlib or the
# compiler has them too, or they are what anyone might call a routine.
_NOT_ONLY_IMSL = """erf erfc erfi gamma alngam dlngam gami gamic gamit gamr beta albeta dlbeta betai fac binom
    psi elk ele gmres twodq rpoly fft2d fsint fcost bsint bsval deriv fdjac factr kmean clink rbest rone rnext
    rnbin permu perma plotp tdate tnin fnin gamin expin sort_real"""


def spellings(name: str) -> tuple[str, ...]:
    """An IMSL routine's names: single precision or generic, double precision, and the two specifics."""
    return name, f"d{name}", f"s_{name}", f"d_{name}"


# Every name of IMSL's Fortran that we know, with its job if it has one.
IMSL_NAMES: dict[str, Job | None] = {
    spelling: job
    for job, names in [(None, _OTHER_IMSL), *((job, job.imsl) for job in JOBS)]
    for name in names.split()
    for spelling in spellings(name)
}
# Those that are IMSL's wherever they stand.
WELL_KNOWN_IMSL = IMSL_NAMES.keys() - {s for name in _NOT_ONLY_IMSL.split() for s in spellings(name)}


def job_of(name: str) -> Job | None:
    """The job of a vendor's routine, whose name is in lower case. None if the table does not have it."""
    prefix, _, rest = name.partition("_")
    is_long = prefix in ("nag", "nagf")
    if (rest if is_long else name) in BLAS_AND_LAPACK:
        return _BLAS_AND_LAPACK
    if is_long:
        return next((job for job in JOBS if _starts(rest, job.nag)), None)
    if prefix in ("imsl", "imsls"):
        return next((job for job in JOBS if _starts(re.sub("^[fdczi]_", "", rest), job.imsl_c)), None)
    if NAG_FORTRAN.fullmatch(name):
        return next((job for job in JOBS if _starts(name, job.chapters)), None)
    return IMSL_NAMES.get(name)


def _starts(name: str, patterns: str) -> bool:
    return bool(patterns and _compiled(patterns).match(name))


@cache
def _compiled(patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(patterns.replace("*", ".*").split()))


def is_imsl_module(module: str, used: Container[str]) -> bool:
    """Whether a module that was not scanned is IMSL's NAME_INT. `used` has the names that it may supply.

    It is if we know NAME; or if the program uses NAME, and that is as short as IMSL's are.
    """
    name = module.removesuffix("_int")
    if name == module:
        return False
    if name in IMSL_NAMES or name in BLAS_AND_LAPACK:
        return True
    return len(name) <= 6 and any(spelling in used for spelling in spellings(name))
