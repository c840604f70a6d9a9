#include "base/utf8.h"

size_t utf8_decode(const char *text, int32_t *point)
{
    static const int32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *point = bytes[0] < 0x80 ? bytes[0] : -1;
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4) {
        return 1;
    }
    size_t size = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
    int32_t value = bytes[0] & (0x7F >> size);
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 1;
        }
        value = (value << 6) | (bytes[i] & 0x3F);
    }
    if (value < least[size] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF)) {
        return 1;
    }
    *point = value;
    return size;
}

bool utf8_is_control(int32_t point)
{
    return point < 0x20 || (point >= 0x7F && point <= 0x9F) ||
           (point >= 0x2028 && point <= 0x202E) || /* line ends, and overrides of direction */
           (point >= 0x2066 && point <= 0x2069) || point == 0xFFFE || point == 0xFFFF;
}

bool utf8_valid(const char *text)
{
    int32_t point = 0;
    while (*text && point >= 0) {
        text += utf8_decode(text, &point);
    }
    return point >= 0;
}
