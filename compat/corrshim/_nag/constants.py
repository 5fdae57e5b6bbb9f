"""The names and numbers of NAG's C library. Each class is named as its type is in the header."""

from enum import IntEnum, unique


class Nag_Boolean(IntEnum):
    """True or false."""

    Nag_FALSE = 0
    Nag_TRUE = 1


class Nag_OrderType(IntEnum):
    """How a matrix is stored."""

    Nag_RowMajor = 101
    Nag_ColMajor = 102


class Nag_TransType(IntEnum):
    """Whether a matrix is transposed."""

    Nag_NoTrans = 111
    Nag_Trans = 112
    Nag_ConjTrans = 113


class Nag_UploType(IntEnum):
    """Which triangle is stored."""

    Nag_Upper = 121
    Nag_Lower = 122


class Nag_DiagType(IntEnum):
    """What is printed on the diagonal."""

    Nag_NonRefDiag = 130
    Nag_NonUnitDiag = 131
    Nag_UnitDiag = 132


class Nag_TailProbability(IntEnum):
    """Which tail of a distribution is meant."""

    Nag_LowerTail = 1329
    Nag_UpperTail = 1330
    Nag_TwoTailSignif = 1331
    Nag_TwoTailConfid = 1332


class Nag_IncludeMean(IntEnum):
    """Whether a regression has a constant."""

    Nag_MeanInclude = 1358
    Nag_MeanZero = 1359


class Nag_SumSquare(IntEnum):
    """What products are taken about."""

    Nag_AboutMean = 1362
    Nag_AboutZero = 1363


class Nag_PrinCompMat(IntEnum):
    """Which matrix principal components are those of."""

    Nag_MatCorrelation = 1393
    Nag_MatStandardised = 1394
    Nag_MatSumSq = 1395
    Nag_MatVarCovar = 1396


class Nag_PrinCompScores(IntEnum):
    """How the scores of principal components are scaled."""

    Nag_ScoresStand = 1397
    Nag_ScoresNotStand = 1398
    Nag_ScoresUnitVar = 1399
    Nag_ScoresEigenval = 1400


class Nag_Weightstype(IntEnum):
    """What the weights of the cases stand for."""

    Nag_NoWeights = 1401
    Nag_Weightsfreq = 1403
    Nag_Weightsvar = 1404


class Nag_CovOrCorr(IntEnum):
    """Whether covariances or correlations are wanted."""

    Nag_AutoCov = 1545
    Nag_AutoCorr = 1546


class Nag_LabelType(IntEnum):
    """How rows or columns are labelled."""

    Nag_NoLabels = 1603
    Nag_IntegerLabels = 1604
    Nag_CharacterLabels = 1605


class Nag_MatrixType(IntEnum):
    """Which part of a matrix is printed."""

    Nag_GeneralMatrix = 1606
    Nag_LowerMatrix = 1607
    Nag_UpperMatrix = 1608


class Nag_NearCorr_ProbType(IntEnum):
    """Which nearest-matrix problem is solved."""

    Nag_LowerBound = 2810
    Nag_WeightedNorm = 2811
    Nag_Both = 2812


@unique
class Nag_ErrorCode(IntEnum):
    """What `fail.code` holds."""

    NE_NOERROR = 0
    NE_CODE_NOT_SET = 1
    NE_BAD_PARAM = 70
    NE_INCOMPAT_PARAM = 88
    NE_COMPLEX_ZERO = 133
    NE_NOT_MONOTONIC = 245
    NE_TOO_MANY_ITER = 357
    NE_SINGULAR = 366
    NE_INITIALIZATION = 2049

    # Inferred from Mark 5.
    NE_INT_ARG_LT = 11
    NE_INT_ARG_LE = 12
    NE_2_INT_ARG_LT = 17
    NE_ALLOC_FAIL = 73
    NE_INTERNAL_ERROR = 74
    NE_NOT_WRITE_FILE = 77
    NE_NOT_APPEND_FILE = 78
    NE_NOT_CLOSE_FILE = 79
    NE_INT = 90
    NE_INT_2 = 91
    NE_INT_3 = 92

    # NAG's numbers for these are not known. Ours lie far from any that was seen.
    NE_REAL = 90001
    NE_3_INT_ARG_CONS = 90002
    NE_INT_ARRAY_1 = 90003
    NE_NEG_WEIGHT = 90004
    NE_SW_LT_ONE = 90005
    NE_VAR_EQ_ZERO = 90006
    NE_NEG_SX = 90007
    NE_POS_SX = 90008
    NE_SOBS_LOW = 90009
    NE_SVAR_LOW = 90010
    NE_BAD_NY_SET = 90011
    NE_BAD_NX_SET = 90012
    NE_ZERO_VARIANCE = 90013
    NE_NO_LICENCE = 90014
    NE_REAL_ARRAY_ELEM_CONS = 90015
    NE_SUM_WEIGHT = 90016
    NE_COR_MAT_RANK = 90017
    NE_COR_MAT_POSDEF = 90018
    NE_INVALID_FORMAT = 90019
    NE_COL_WIDTH = 90020
    NE_CONVERGENCE = 90021
    NE_MACHINE_PRECISION = 90022
    NE_EIGENPROBLEM = 90023
    NE_WEIGHTS_NOT_POSITIVE = 90024
    NE_MAT_NOT_POS_DEF = 90025
    NE_BAD_SX_OR_IP = 90030
    NE_SVD_NOT_CONV = 90031
    NE_ZERO_DOF_RESID = 90032
    NE_X_OR_Y_IDEN = 90033
    NE_SW_LOW = 90034
    NE_REAL_ARG_LT = 90041
    NE_REAL_ARG_LE = 90042
    NE_REAL_ARG_GT = 90043
    NE_REAL_ARG_GE = 90044
    NE_PROBAB_CLOSE_TO_TAIL = 90045
    NE_CASES_ONE = 90050
    NE_CASES_ZERO = 90051
    NE_TIME_SERIES_IDEN = 90052
    NE_2_INT_ARG_GT = 90060
    NE_2_INT_ARG_GE = 90061
    NE_CONST_COL = 90062
    NE_TOO_MANY = 90063
    NE_C_ITER_UNSTABLE = 90064
    NE_FUN_RET_VAL = 90065
    NE_ZERO_DIAGONAL = 90066
    NE_ZERO_SUM = 90067
    NE_INVALID_AUTOCO_COEF = 90068
    NE_CORR_NOT_POS_DEF = 90069
    NE_NEG_WEIGHT_ELEMENT = 90070
    NE_OBSERV_LT_VAR = 90071
    NE_VAR_INCL_INDICATED = 90072
    NE_VAR_INCL_STANDARD = 90073
    NE_ZERO_EIGVALS = 90074
    NE_CANON_CORR_1 = 90075
    NE_GROUPS = 90076
    NE_INTARR_INT = 90077
    NE_RANK_ZERO = 90078
    NE_MAT_RANK_ZERO = 90079
    NE_WT_ARGS = 90080


OPTION_ENUMS = (
    Nag_Boolean,
    Nag_OrderType,
    Nag_TransType,
    Nag_UploType,
    Nag_DiagType,
    Nag_TailProbability,
    Nag_IncludeMean,
    Nag_SumSquare,
    Nag_PrinCompMat,
    Nag_PrinCompScores,
    Nag_Weightstype,
    Nag_CovOrCorr,
    Nag_LabelType,
    Nag_MatrixType,
    Nag_NearCorr_ProbType,
)
OPTIONS = {name: int(member) for enum in OPTION_ENUMS for name, member in enum.__members__.items()}
ENUMS = {"nag": (*OPTION_ENUMS, Nag_ErrorCode)}
