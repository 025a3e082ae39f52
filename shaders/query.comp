// Works out a query's result from the 64-bit terms that the device has counted, and leaves it in the first of them.

layout(local_size_x = 1) in;

layout(std430, binding = 0) buffer Terms { uvec2 terms[]; };

// The terms before `added` are added, and the rest up to `count` are taken away.
uniform uint added;
uniform uint count;
// What each is multiplied by first, in 65,536ths.
uniform uint scale;
uniform uvec2 least;
uniform uvec2 most;

uvec2 sum(uvec2 one, uvec2 other) {
    uint carry;
    uint low = uaddCarry(one.x, other.x, carry);
    return uvec2(low, one.y + other.y + carry);
}

bool is_less(uvec2 one, uvec2 other) {
    return one.y < other.y || (one.y == other.y && one.x < other.x);
}

uvec2 scaled(uvec2 term) {
    uvec2 low, high;
    umulExtended(term.x, scale, low.y, low.x);
    umulExtended(term.y, scale, high.y, high.x);
    high = sum(high, uvec2(low.y, 0u));
    return uvec2(low.x >> 16 | high.x << 16, high.x >> 16 | high.y << 16);
}

void main() {
    uvec2 gained = uvec2(0u), lost = uvec2(0u);
    for (uint index = 0u; index < added; index++) gained = sum(gained, scaled(terms[index]));
    for (uint index = added; index < count; index++) lost = sum(lost, scaled(terms[index]));
    uvec2 result = is_less(lost, gained) ? sum(sum(gained, ~lost), uvec2(1u, 0u)) : uvec2(0u);
    terms[0] = is_less(result, least) ? least : is_less(most, result) ? most : result;
}
