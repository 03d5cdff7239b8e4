#include "prover/cli/json.h"

#include "prover/cli/escape.h"
#include <inttypes.h>

static void put_quoted(Json *json, Bytes string) {
    text_char(&json->text, '"');
    escape_json(&json->text, string);
    text_char(&json->text, '"');
}

static void begin_value(Json *json, const char *key) {
    if (json->after_value)
        text_char(&json->text, ',');
    if (key) {
        put_quoted(json, bytes_of(key));
        text_char(&json->text, ':');
    }
    json->after_value = true;
}

static void put_literal(Json *json, const char *key, const char *literal) {
    begin_value(json, key);
    text_put(&json->text, literal);
}

void json_open_object(Json *json, const char *key) {
    put_literal(json, key, "{");
    json->after_value = false;
}

void json_close_object(Json *json) {
    text_char(&json->text, '}');
    json->after_value = true;
}

void json_open_array(Json *json, const char *key) {
    put_literal(json, key, "[");
    json->after_value = false;
}

void json_close_array(Json *json) {
    text_char(&json->text, ']');
    json->after_value = true;
}

void json_string(Json *json, const char *key, const char *string) {
    if (string)
        json_bytes(json, key, bytes_of(string));
    else
        put_literal(json, key, "null");
}

void json_bytes(Json *json, const char *key, Bytes string) {
    begin_value(json, key);
    put_quoted(json, string);
}

void json_number(Json *json, const char *key, uint64_t number) {
    begin_value(json, key);
    text_printf(&json->text, "%" PRIu64, number);
}

void json_bool(Json *json, const char *key, bool truth) {
    put_literal(json, key, truth ? "true" : "false");
}
