"""The routines of the reference BLAS and LAPACK 3.11. A pattern would also match IMSL's DSET or DLSARG."""

# From the first letters to the rest of the names.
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
