/* Turns a notation for msgpack into bytes, from standard input to standard output. With it, tests write
 * certificates that the prover never would.
 *
 *     7  nil  true  false  "text"     as they look; a text has no white space or brackets
 *     [ITEM...]                       an array
 *     <ITEM...>                       a binary that holds the items' bytes
 *     #cc01                           these bytes, counted as one item
 *     @FILE                           a binary that holds the file */
#include <ctype.h>
#include <msgpack.h>
#include <stdio.h>

static void pack_file(msgpack_packer *packer, const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file || fseek(file, 0, SEEK_END) != 0) {
        perror(path);
        exit(EXIT_FAILURE);
    }
    msgpack_pack_bin(packer, (size_t)ftell(file));
    rewind(file);
    char buffer[BUFSIZ];
    for (size_t size; (size = fread(buffer, 1, sizeof buffer, file));)
        msgpack_pack_bin_body(packer, buffer, size);
    fclose(file);
}

static void pack_word(msgpack_packer *packer, const char *word) {
    if (*word == '"')
        msgpack_pack_str_with_body(packer, word + 1, strlen(word) - 2);
    else if (*word == '@')
        pack_file(packer, word + 1);
    else if (*word == '#')
        for (const char *at = word + 1; at[0] && at[1]; at += 2)
            msgpack_pack_bin_body(packer, &(uint8_t){(uint8_t)strtoul((char[]){at[0], at[1], 0}, NULL, 16)},
                                  1);
    else if (strcmp(word, "nil") == 0)
        msgpack_pack_nil(packer);
    else if (strcmp(word, "true") == 0 || strcmp(word, "false") == 0)
        (*word == 't' ? msgpack_pack_true : msgpack_pack_false)(packer);
    else
        msgpack_pack_uint64(packer, strtoull(word, NULL, 10));
}

/* Packs the items up to a closing bracket or the end, and returns how many there are. */
static size_t pack_items(msgpack_sbuffer *out) {
    msgpack_packer packer = {out, msgpack_sbuffer_write};
    size_t count = 0;
    for (int next; (next = getchar()) != EOF && next != ']' && next != '>'; count += !isspace(next)) {
        char word[1024];
        if (next == '[' || next == '<') {
            msgpack_sbuffer inner = {0};
            size_t items = pack_items(&inner);
            next == '[' ? msgpack_pack_array(&packer, items) : msgpack_pack_bin(&packer, inner.size);
            if (inner.size)
                msgpack_sbuffer_write(out, inner.data, inner.size);
            msgpack_sbuffer_destroy(&inner);
        } else if (!isspace(next) && ungetc(next, stdin) != EOF && scanf("%1023[^][<> \n]", word) == 1) {
            pack_word(&packer, word);
        }
    }
    return count;
}

int main(void) {
    msgpack_sbuffer out = {0};
    pack_items(&out);
    bool written = fwrite(out.data, 1, out.size, stdout) == out.size;
    msgpack_sbuffer_destroy(&out);
    return written ? EXIT_SUCCESS : EXIT_FAILURE;
}
