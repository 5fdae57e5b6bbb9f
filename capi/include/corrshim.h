/* corrshim's own error state, under names that a vendor's library does not take. Fits with either's headers. */
#ifndef CORRSHIM_H
#define CORRSHIM_H

#ifdef __cplusplus
extern "C" {
#endif

int corrshim_imsls_error_code(void);
int corrshim_imsls_error_type(void);
char *corrshim_imsls_error_message(void);
void corrshim_imsls_error_options(int keyword, ...);
void corrshim_imsls_free(void *data);

long corrshim_imsl_error_code(void);
int corrshim_imsl_error_type(void);
char *corrshim_imsl_error_message(void);
void corrshim_imsl_error_options(int keyword, ...);
void corrshim_imsl_free(void *data);

#ifdef __cplusplus
}
#endif

#endif
