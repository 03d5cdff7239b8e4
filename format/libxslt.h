/* libxslt and libexslt, loaded at their first use: see format/library.h. */
#ifndef FORMAT_LIBXSLT_H
#define FORMAT_LIBXSLT_H

#include "format/libxml.h"
#include <libexslt/exslt.h>
#include <libxslt/documents.h>
#include <libxslt/imports.h>
#include <libxslt/security.h>
#include <libxslt/transform.h>
#include <libxslt/variables.h>
#include <libxslt/xslt.h>
#include <libxslt/xsltInternals.h>
#include <libxslt/xsltutils.h>

#define exsltRegisterAll FROM_LIBRARY(LIBEXSLT_SONAME, exsltRegisterAll)
#define xsltApplyStylesheetUser FROM_LIBRARY(LIBXSLT_SONAME, xsltApplyStylesheetUser)
#define xsltFreeStylesheet FROM_LIBRARY(LIBXSLT_SONAME, xsltFreeStylesheet)
#define xsltFreeTransformContext FROM_LIBRARY(LIBXSLT_SONAME, xsltFreeTransformContext)
#define xsltGetDefaultSecurityPrefs FROM_LIBRARY(LIBXSLT_SONAME, xsltGetDefaultSecurityPrefs)
#define xsltNewSecurityPrefs FROM_LIBRARY(LIBXSLT_SONAME, xsltNewSecurityPrefs)
#define xsltNewTransformContext FROM_LIBRARY(LIBXSLT_SONAME, xsltNewTransformContext)
#define xsltNextImport FROM_LIBRARY(LIBXSLT_SONAME, xsltNextImport)
#define xsltParseStylesheetDoc FROM_LIBRARY(LIBXSLT_SONAME, xsltParseStylesheetDoc)
#define xsltQuoteUserParams FROM_LIBRARY(LIBXSLT_SONAME, xsltQuoteUserParams)
#define xsltSecurityForbid FROM_LIBRARY(LIBXSLT_SONAME, xsltSecurityForbid)
#define xsltSetDefaultSecurityPrefs FROM_LIBRARY(LIBXSLT_SONAME, xsltSetDefaultSecurityPrefs)
#define xsltSetGenericErrorFunc FROM_LIBRARY(LIBXSLT_SONAME, xsltSetGenericErrorFunc)
#define xsltSetLoaderFunc FROM_LIBRARY(LIBXSLT_SONAME, xsltSetLoaderFunc)
#define xsltSetSecurityPrefs FROM_LIBRARY(LIBXSLT_SONAME, xsltSetSecurityPrefs)

#endif
