/* Shared libraries that are loaded at their first use. Loading libxml2, libxslt and SQLite would be a third
 * of a short run, and most runs need none of them. So the program is not linked with them: format/libxml.h,
 * format/libxslt.h and prover/archive/libsqlite.h redefine each name in use. One that they lack fails to
 * link. */
#ifndef FORMAT_LIBRARY_H
#define FORMAT_LIBRARY_H

/* The function or variable, with the type that the library's own header gives it. */
#define FROM_LIBRARY(soname, name) (*(__typeof__(&(name)))library_symbol(soname, #name))

/* `name` is a string literal. Where the library or the name is missing, this ends the program as the dynamic
 * linker would, since it may be called from within another library. */
void *library_symbol(const char *soname, const char *name) __attribute__((returns_nonnull));

#endif
