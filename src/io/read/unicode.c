#include "io/read/unicode.h"

struct encoded unicode_encode(int32_t character)
{
    static const int leads[] = {0, 0xC0, 0xE0, 0xF0};
    character = character == 0 ? ' ' : (character & ~0x7FF) == 0xD800 ? 0xFFFD : character;
    int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    struct encoded encoded = {{(char)(leads[more] | character >> 6 * more)}, (size_t)more + 1};
    for (int i = 1; i <= more; i++) {
        encoded.bytes[i] = (char)(0x80 | (character >> 6 * (more - i) & 0x3F));
    }
    return encoded;
}

int32_t unicode_pair(int32_t high, int32_t low)
{
    return (high & ~0x3FF) == 0xD800 && (low & ~0x3FF) == 0xDC00
               ? 0x10000 + ((high & 0x3FF) << 10) + (low & 0x3FF)
               : -1;
}
