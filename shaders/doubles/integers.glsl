// Unsigned integers of 64 bits as a uvec2, and of 128 bits as a uvec4. The lowest word comes first.

const float WORD = 4294967296.0;

bool is_zero(uvec2 a) {
    return (a.x | a.y) == 0u;
}

bool is_below(uvec2 a, uvec2 b) {
    return a.y < b.y || (a.y == b.y && a.x < b.x);
}

// -1 for zero.
int highest_bit(uvec2 a) {
    return a.y != 0u ? 32 + findMSB(a.y) : findMSB(a.x);
}

uvec2 sum(uvec2 a, uvec2 b) {
    uint low = a.x + b.x;
    return uvec2(low, a.y + b.y + uint(low < a.x));
}

uvec2 difference(uvec2 a, uvec2 b) {
    return uvec2(a.x - b.x, a.y - b.y - uint(a.x < b.x));
}

uvec2 negated_if(bool negates, uvec2 a) {
    return negates ? uvec2(-a.x, ~a.y + uint(a.x == 0u)) : a;
}

uvec2 product(uint a, uint b) {
    uvec2 result;
    umulExtended(a, b, result.y, result.x);
    return result;
}

// The count of these two is from 0 to 63.
uvec2 shifted_left(uvec2 a, int count) {
    int bits = count & 31;
    uvec2 moved = uvec2(a.x << bits, a.y << bits | a.x >> 1 >> (31 - bits));
    return count < 32 ? moved : uvec2(0u, moved.x);
}

uvec2 shifted_right(uvec2 a, int count) {
    int bits = count & 31;
    uvec2 moved = uvec2(a.x >> bits | a.y << 1 << (31 - bits), a.y >> bits);
    return count < 32 ? moved : uvec2(moved.y, 0u);
}

// Sets the lowest bit if any bit is shifted out, which is all that rounding needs to know of them.
uvec2 shifted_right_sticky(uvec2 a, int count) {
    count = min(count, 63);
    uvec2 kept = shifted_right(a, count);
    return kept | uvec2(shifted_left(kept, count) != a, 0u);
}

float approximate(uvec2 a) {
    return float(a.y) * WORD + float(a.x);
}

uvec2 truncated(float a) {
    float high = floor(a * (1.0 / WORD));
    return uvec2(a - high * WORD, high);
}

uvec4 sum(uvec4 a, uvec4 b) {
    uvec2 low = sum(a.xy, b.xy);
    return uvec4(low, sum(sum(a.zw, b.zw), uvec2(is_below(low, a.xy), 0u)));
}

uvec4 difference(uvec4 a, uvec4 b) {
    return uvec4(difference(a.xy, b.xy), difference(difference(a.zw, b.zw), uvec2(is_below(a.xy, b.xy), 0u)));
}

// Of two numbers below 2^63, so that the middle terms add up without overflow.
uvec4 product(uvec2 a, uvec2 b) {
    uvec2 low = product(a.x, b.x);
    uvec2 middle = sum(sum(product(a.x, b.y), product(a.y, b.x)), uvec2(low.y, 0u));
    return uvec4(low.x, middle.x, sum(product(a.y, b.y), uvec2(middle.y, 0u)));
}

// The count is from 0 to 127.
uvec4 shifted_left(uvec4 a, int count) {
    int bits = count & 31;
    a = a << bits | uvec4(0u, a.xyz) >> 1 >> (31 - bits);
    a = (count & 32) != 0 ? uvec4(0u, a.xyz) : a;
    return count >= 64 ? uvec4(0u, 0u, a.xy) : a;
}

uvec4 shifted_right_sticky(uvec4 a, int count) {
    count = min(count, 127);
    int bits = count & 31;
    uvec4 kept = a >> bits | uvec4(a.yzw, 0u) << 1 << (31 - bits);
    kept = (count & 32) != 0 ? uvec4(kept.yzw, 0u) : kept;
    kept = count >= 64 ? uvec4(kept.zw, 0u, 0u) : kept;
    return kept | uvec4(shifted_left(kept, count) != a, 0u, 0u, 0u);
}

uvec2 high_half_sticky(uvec4 a) {
    return a.zw | uvec2(!is_zero(a.xy), 0u);
}
