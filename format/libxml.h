/* libxml2, loaded at its first use: see format/library.h. */
#ifndef FORMAT_LIBXML_H
#define FORMAT_LIBXML_H

#include "format/library.h"
#include <libxml/SAX2.h>
#include <libxml/catalog.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>
#include <libxml/tree.h>
#include <libxml/uri.h>
#include <libxml/xmlIO.h>
#include <libxml/xpathInternals.h>

#define inputPush FROM_LIBRARY(LIBXML_SONAME, inputPush)
#define xmlAddID FROM_LIBRARY(LIBXML_SONAME, xmlAddID)
#define xmlBufferContent FROM_LIBRARY(LIBXML_SONAME, xmlBufferContent)
#define xmlBufferCreate FROM_LIBRARY(LIBXML_SONAME, xmlBufferCreate)
#define xmlBufferFree FROM_LIBRARY(LIBXML_SONAME, xmlBufferFree)
#define xmlBuildURI FROM_LIBRARY(LIBXML_SONAME, xmlBuildURI)
#define xmlCatalogResolve FROM_LIBRARY(LIBXML_SONAME, xmlCatalogResolve)
#define xmlCatalogResolveURI FROM_LIBRARY(LIBXML_SONAME, xmlCatalogResolveURI)
#define xmlCharStrdup FROM_LIBRARY(LIBXML_SONAME, xmlCharStrdup)
#define xmlCheckUTF8 FROM_LIBRARY(LIBXML_SONAME, xmlCheckUTF8)
#define xmlCleanupInputCallbacks FROM_LIBRARY(LIBXML_SONAME, xmlCleanupInputCallbacks)
#define xmlCtxtUseOptions FROM_LIBRARY(LIBXML_SONAME, xmlCtxtUseOptions)
#define xmlDictFree FROM_LIBRARY(LIBXML_SONAME, xmlDictFree)
#define xmlDictReference FROM_LIBRARY(LIBXML_SONAME, xmlDictReference)
#define xmlDocGetRootElement FROM_LIBRARY(LIBXML_SONAME, xmlDocGetRootElement)
#define xmlFileClose FROM_LIBRARY(LIBXML_SONAME, xmlFileClose)
#define xmlFileMatch FROM_LIBRARY(LIBXML_SONAME, xmlFileMatch)
#define xmlFileOpen FROM_LIBRARY(LIBXML_SONAME, xmlFileOpen)
#define xmlFileRead FROM_LIBRARY(LIBXML_SONAME, xmlFileRead)
#define xmlFree FROM_LIBRARY(LIBXML_SONAME, xmlFree)
#define xmlFreeDoc FROM_LIBRARY(LIBXML_SONAME, xmlFreeDoc)
#define xmlFreeEnumeration FROM_LIBRARY(LIBXML_SONAME, xmlFreeEnumeration)
#define xmlFreeParserCtxt FROM_LIBRARY(LIBXML_SONAME, xmlFreeParserCtxt)
#define xmlGetDocEntity FROM_LIBRARY(LIBXML_SONAME, xmlGetDocEntity)
#define xmlGetExternalEntityLoader FROM_LIBRARY(LIBXML_SONAME, xmlGetExternalEntityLoader)
#define xmlGetID FROM_LIBRARY(LIBXML_SONAME, xmlGetID)
#define xmlGetLineNo FROM_LIBRARY(LIBXML_SONAME, xmlGetLineNo)
#define xmlGetNoNsProp FROM_LIBRARY(LIBXML_SONAME, xmlGetNoNsProp)
#define xmlGetNsProp FROM_LIBRARY(LIBXML_SONAME, xmlGetNsProp)
#define xmlGetParameterEntity FROM_LIBRARY(LIBXML_SONAME, xmlGetParameterEntity)
#define xmlGetPredefinedEntity FROM_LIBRARY(LIBXML_SONAME, xmlGetPredefinedEntity)
#define xmlGetUTF8Char FROM_LIBRARY(LIBXML_SONAME, xmlGetUTF8Char)
#define xmlHasNsProp FROM_LIBRARY(LIBXML_SONAME, xmlHasNsProp)
#define xmlInitParser FROM_LIBRARY(LIBXML_SONAME, xmlInitParser)
#define xmlIsBlankNode FROM_LIBRARY(LIBXML_SONAME, xmlIsBlankNode)
#define xmlNewIOInputStream FROM_LIBRARY(LIBXML_SONAME, xmlNewIOInputStream)
#define xmlNewParserCtxt FROM_LIBRARY(LIBXML_SONAME, xmlNewParserCtxt)
#define xmlNodeDump FROM_LIBRARY(LIBXML_SONAME, xmlNodeDump)
#define xmlNodeGetSpacePreserve FROM_LIBRARY(LIBXML_SONAME, xmlNodeGetSpacePreserve)
#define xmlParseDocument FROM_LIBRARY(LIBXML_SONAME, xmlParseDocument)
#define xmlParserInputBufferCreateIO FROM_LIBRARY(LIBXML_SONAME, xmlParserInputBufferCreateIO)
#define xmlReadMemory FROM_LIBRARY(LIBXML_SONAME, xmlReadMemory)
#define xmlRegisterInputCallbacks FROM_LIBRARY(LIBXML_SONAME, xmlRegisterInputCallbacks)
#define xmlRegisterNodeDefault FROM_LIBRARY(LIBXML_SONAME, xmlRegisterNodeDefault)
#define xmlSAX2EntityDecl FROM_LIBRARY(LIBXML_SONAME, xmlSAX2EntityDecl)
#define xmlSAX2ExternalSubset FROM_LIBRARY(LIBXML_SONAME, xmlSAX2ExternalSubset)
#define xmlSAX2GetParameterEntity FROM_LIBRARY(LIBXML_SONAME, xmlSAX2GetParameterEntity)
#define xmlSAX2InternalSubset FROM_LIBRARY(LIBXML_SONAME, xmlSAX2InternalSubset)
#define xmlSAX2StartDocument FROM_LIBRARY(LIBXML_SONAME, xmlSAX2StartDocument)
#define xmlSetExternalEntityLoader FROM_LIBRARY(LIBXML_SONAME, xmlSetExternalEntityLoader)
#define xmlSetGenericErrorFunc FROM_LIBRARY(LIBXML_SONAME, xmlSetGenericErrorFunc)
#define xmlSetProp FROM_LIBRARY(LIBXML_SONAME, xmlSetProp)
#define xmlSetStructuredErrorFunc FROM_LIBRARY(LIBXML_SONAME, xmlSetStructuredErrorFunc)
#define xmlStrEqual FROM_LIBRARY(LIBXML_SONAME, xmlStrEqual)
#define xmlURIEscapeStr FROM_LIBRARY(LIBXML_SONAME, xmlURIEscapeStr)
#define xmlURIUnescapeString FROM_LIBRARY(LIBXML_SONAME, xmlURIUnescapeString)
#define xmlUTF8Strlen FROM_LIBRARY(LIBXML_SONAME, xmlUTF8Strlen)
#define xmlValidateNameValue FROM_LIBRARY(LIBXML_SONAME, xmlValidateNameValue)
#define xmlValidateNamesValue FROM_LIBRARY(LIBXML_SONAME, xmlValidateNamesValue)
#define xmlValidateNmtokenValue FROM_LIBRARY(LIBXML_SONAME, xmlValidateNmtokenValue)
#define xmlValidateNmtokensValue FROM_LIBRARY(LIBXML_SONAME, xmlValidateNmtokensValue)
#define xmlValidateQName FROM_LIBRARY(LIBXML_SONAME, xmlValidateQName)
#define xmlXPathCastNumberToString FROM_LIBRARY(LIBXML_SONAME, xmlXPathCastNumberToString)
#define xmlXPathEval FROM_LIBRARY(LIBXML_SONAME, xmlXPathEval)
#define xmlXPathFreeContext FROM_LIBRARY(LIBXML_SONAME, xmlXPathFreeContext)
#define xmlXPathFreeObject FROM_LIBRARY(LIBXML_SONAME, xmlXPathFreeObject)
#define xmlXPathNewBoolean FROM_LIBRARY(LIBXML_SONAME, xmlXPathNewBoolean)
#define xmlXPathNewCString FROM_LIBRARY(LIBXML_SONAME, xmlXPathNewCString)
#define xmlXPathNewContext FROM_LIBRARY(LIBXML_SONAME, xmlXPathNewContext)
#define xmlXPathNewFloat FROM_LIBRARY(LIBXML_SONAME, xmlXPathNewFloat)
#define xmlXPathRegisterVariable FROM_LIBRARY(LIBXML_SONAME, xmlXPathRegisterVariable)
#define xmlXPathStringEvalNumber FROM_LIBRARY(LIBXML_SONAME, xmlXPathStringEvalNumber)

/* Behind the macros xmlStructuredError and xmlStructuredErrorContext. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
#define __xmlStructuredError FROM_LIBRARY(LIBXML_SONAME, __xmlStructuredError)
#define __xmlStructuredErrorContext FROM_LIBRARY(LIBXML_SONAME, __xmlStructuredErrorContext)
/* NOLINTEND(bugprone-reserved-identifier) */

#endif
