/* Writes JSON on one line. `key` is the member's name inside an object, and NULL inside an array or at the
 * top. Bytes that are not UTF-8 become U+FFFD. The text's arena owns the result. */
#ifndef PROVER_CLI_JSON_H
#define PROVER_CLI_JSON_H

#include "core/text.h"

/* Start one as (Json){.text = {.arena = arena}}. */
typedef struct {
    Text text;
    bool after_value;
} Json;

void json_open_object(Json *json, const char *key);
void json_close_object(Json *json);
void json_open_array(Json *json, const char *key);
void json_close_array(Json *json);

/* A NULL string is written as null. */
void json_string(Json *json, const char *key, const char *string);
void json_bytes(Json *json, const char *key, Bytes string);
void json_number(Json *json, const char *key, uint64_t number);

void json_bool(Json *json, const char *key, bool truth);

#endif
