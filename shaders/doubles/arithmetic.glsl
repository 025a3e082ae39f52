// IEEE 754 double arithmetic on 32-bit integers, rounded to nearest even, with denormals, infinities and NaNs.
//
// The compiler calls a function whose name starts with a capital for the operator or built-in of that name. Nothing in
// this file may apply one to a double itself, apart from packing and unpacking, which cost nothing. Special cases are
// selected at the end rather than branched to, because drivers inline every call.

const uint SIGN = 0x80000000u;
const uint HIDDEN_BIT = 0x00100000u;
const uvec2 INFINITY = uvec2(0u, 0x7ff00000u);
const uvec2 NOT_A_NUMBER = uvec2(0u, 0x7ff80000u);
const uvec2 ONE = uvec2(0u, 0x3ff00000u);
const int BIAS = 1023;

// A finite value: significand * 2^(exponent - BIAS - 62). It is normal when bit 62 is the significand's highest.
struct Parts {
    uint sign;
    int exponent;
    uvec2 significand;
};

uint sign_of(double x) {
    return unpackDouble2x32(x).y & SIGN;
}

uvec2 magnitude(double x) {
    return unpackDouble2x32(x) & uvec2(~0u, ~SIGN);
}

double signed_as(uint sign, uvec2 magnitude) {
    return packDouble2x32(magnitude | uvec2(0u, sign));
}

bool is_finite(double x) {
    return magnitude(x).y < INFINITY.y;
}

bool is_zero(double x) {
    return is_zero(magnitude(x));
}

bool IsNan(double x) {
    return is_below(INFINITY, magnitude(x));
}

bool IsInf(double x) {
    return magnitude(x) == INFINITY;
}

// Not normal for a denormal.
Parts parts_of(double x) {
    uvec2 bits = magnitude(x);
    int exponent = max(int(bits.y >> 20), 1);
    bits.y -= uint(exponent - 1) << 20;
    return Parts(sign_of(x), exponent, shifted_left(bits, 10));
}

// The significand is below 2^63. Zero gets an exponent far below any other.
Parts normal(Parts x) {
    int top = highest_bit(x.significand);
    return Parts(x.sign, top < 0 ? -8192 : x.exponent + top - 62, shifted_left(x.significand, 62 - top));
}

// Takes normal parts.
double rounded(Parts x) {
    uvec2 bits = shifted_right_sticky(x.significand, max(1 - x.exponent, 0));
    bits = shifted_right(sum(bits, uvec2(0x1ffu + (bits.x >> 10 & 1u), 0u)), 10);
    // The hidden bit, and any carry out of the rounding, add to the exponent.
    bits.y += uint(clamp(x.exponent, 1, 2047) - 1) << 20;
    return signed_as(x.sign, bits.y < INFINITY.y ? bits : INFINITY);
}

// The same for normal parts that need no rounding, and are neither too large nor too small.
double exact(Parts x) {
    uvec2 bits = shifted_right(x.significand, 10);
    bits.y += uint(max(x.exponent, 1) - 1) << 20;
    return signed_as(x.sign, bits);
}

double Negate(double x) {
    return packDouble2x32(unpackDouble2x32(x) ^ uvec2(0u, SIGN));
}

double Abs(double x) {
    return packDouble2x32(magnitude(x));
}

double Add(double x, double y) {
    bool swaps = is_below(magnitude(x), magnitude(y));
    double larger = swaps ? y : x, smaller = swaps ? x : y;
    Parts a = parts_of(larger), b = parts_of(smaller);
    bool subtracts = a.sign != b.sign;
    uvec2 addend = negated_if(subtracts, shifted_right_sticky(b.significand, a.exponent - b.exponent + 1));
    uvec2 total = sum(shifted_right(a.significand, 1), addend);
    bool cancels = is_zero(total);
    double finite = rounded(normal(Parts(cancels ? a.sign & b.sign : a.sign, a.exponent + 1, total)));
    double special = cancels ? packDouble2x32(NOT_A_NUMBER) : larger;
    return is_finite(larger) ? finite : special;
}

double Subtract(double x, double y) {
    return Add(x, Negate(y));
}

// Where a factor is not finite.
double special_product(double x, double y) {
    bool is_invalid = any(bvec4(IsNan(x), IsNan(y), is_zero(x), is_zero(y)));
    return signed_as(sign_of(x) ^ sign_of(y), is_invalid ? NOT_A_NUMBER : INFINITY);
}

double Multiply(double x, double y) {
    Parts a = normal(parts_of(x)), b = normal(parts_of(y));
    uvec2 high = high_half_sticky(product(a.significand, b.significand));
    double finite = rounded(normal(Parts(a.sign ^ b.sign, a.exponent + b.exponent - BIAS + 2, high)));
    double special = special_product(x, y);
    return all(bvec2(is_finite(x), is_finite(y))) ? finite : special;
}

double Fma(double x, double y, double z) {
    Parts a = normal(parts_of(x)), b = normal(parts_of(y)), c = normal(parts_of(z));
    // Both terms have their unit at bit 124.
    uint sign = a.sign ^ b.sign;
    int exponent = a.exponent + b.exponent - BIAS;
    uvec4 term = product(a.significand, b.significand), addend = shifted_left(uvec4(c.significand, 0u, 0u), 62);
    bool addend_leads = c.exponent > exponent;
    uvec4 leading = addend_leads ? addend : term;
    uvec4 trailing = shifted_right_sticky(addend_leads ? term : addend, abs(exponent - c.exponent));
    uvec4 added = sum(leading, trailing), subtracted = difference(leading, trailing);
    uvec4 reversed = difference(trailing, leading);
    bool reverses = sign != c.sign && subtracted.w >= SIGN;
    uvec4 total = sign == c.sign ? added : reverses ? reversed : subtracted;

    int high = highest_bit(total.zw), low = highest_bit(total.xy), top = high < 0 ? low : high + 64;
    double finite = rounded(Parts(
        top < 0 ? sign & c.sign : addend_leads != reverses ? c.sign : sign,
        top < 0 ? 0 : max(exponent, c.exponent) + top - 124,
        high_half_sticky(shifted_left(total, 126 - top))));

    double special = special_product(x, y);
    bool is_invalid = any(bvec2(IsNan(z), all(bvec2(IsInf(z), sign != c.sign))));
    finite = is_finite(z) ? finite : z;
    special = is_invalid ? packDouble2x32(NOT_A_NUMBER) : special;
    return all(bvec2(is_finite(x), is_finite(y))) ? finite : special;
}

// Keeps an estimate in floats below the true value, whatever error Vulkan allows them.
const float SLIGHTLY_LESS = 1.0 - 1.0 / 262144.0;

// Long division in four digits of 14 bits. An estimated digit may be one too small, which the next one makes up for.
double Divide(double x, double y) {
    Parts a = normal(parts_of(x)), b = normal(parts_of(y));
    uvec2 rest = shifted_right(a.significand, 10), divisor = shifted_right(b.significand, 10), quotient = uvec2(0u);
    float scale = 16384.0 * SLIGHTLY_LESS / max(approximate(divisor), 1.0);
    for (int place = 0; place < 4; place++) {
        uint digit = uint(approximate(rest) * scale);
        rest = difference(shifted_left(rest, 14), product(digit, divisor.x) + uvec2(0u, digit * divisor.y));
        quotient = sum(shifted_left(quotient, 14), uvec2(digit, 0u));
    }
    quotient = shifted_left(sum(quotient, uvec2(!is_below(rest, divisor), 0u)), 1);
    quotient.x |= uint(rest != uvec2(0u) && rest != divisor);
    double finite = rounded(normal(Parts(a.sign ^ b.sign, a.exponent - b.exponent + BIAS + 5, quotient)));

    bvec2 zero = bvec2(is_zero(x), is_zero(y)), infinite = bvec2(IsInf(x), IsInf(y));
    bool is_invalid = any(bvec4(IsNan(x), IsNan(y), all(zero), all(infinite)));
    double special = signed_as(a.sign ^ b.sign, is_invalid ? NOT_A_NUMBER : infinite.y ? uvec2(0u) : INFINITY);
    return is_invalid || zero.y || any(infinite) ? special : finite;
}

// Approaches the root of a 112-bit square from below. Each step gains 16 bits.
double Sqrt(double x) {
    Parts a = normal(parts_of(x));
    int power = a.exponent - BIAS;
    uvec4 square = shifted_left(uvec4(a.significand, 0u, 0u), 48 + (power & 1));
    float estimate = sqrt(max(approximate(square.zw), 1.0)) * WORD;
    uvec2 root = truncated(estimate * SLIGHTLY_LESS);
    uvec4 rest = difference(square, product(root, root));
    float scale = 0.5 * SLIGHTLY_LESS / estimate;
    for (int pass = 0; pass < 3; pass++) {
        root = sum(root, truncated((approximate(rest.zw) * WORD * WORD + approximate(rest.xy)) * scale));
        rest = difference(square, product(root, root));
    }
    uvec2 to_next_square = shifted_left(root, 1) | uvec2(1u, 0u);
    root = shifted_left(sum(root, uvec2(!is_below(rest.xy, to_next_square), 0u)), 7);
    root.x |= uint(rest.xy != uvec2(0u) && rest.xy != to_next_square);
    double finite = rounded(Parts(0u, (power >> 1) + BIAS, root));

    bool stays = any(bvec2(is_zero(x), all(bvec2(!is_finite(x), a.sign == 0u))));
    return stays ? x : a.sign != 0u ? packDouble2x32(NOT_A_NUMBER) : finite;
}

// Orders as the values do, with both zeros alike.
uvec2 sort_key(double x) {
    return negated_if(sign_of(x) != 0u, magnitude(x)) ^ uvec2(0u, SIGN);
}

bool Less(double x, double y) {
    return all(bvec3(is_below(sort_key(x), sort_key(y)), !IsNan(x), !IsNan(y)));
}

bool LessEqual(double x, double y) {
    return !any(bvec3(is_below(sort_key(y), sort_key(x)), IsNan(x), IsNan(y)));
}

bool Equal(double x, double y) {
    bool are_zero = is_zero(magnitude(x) | magnitude(y)), is_number = !IsNan(x);
    return are_zero || (unpackDouble2x32(x) == unpackDouble2x32(y) && is_number);
}

// The bits below the units, for a magnitude of at least 1.
uvec2 fraction_mask(double x) {
    return shifted_right(uvec2(~0u, HIDDEN_BIT - 1u), clamp(int(magnitude(x).y >> 20) - BIAS, 0, 52));
}

// Adds `increment` to the magnitude's bits and drops the fraction. A magnitude below 1 becomes 1 above `threshold`.
double whole(double x, uvec2 increment, uvec2 threshold) {
    uvec2 bits = magnitude(x), large = sum(bits, increment) & ~fraction_mask(x);
    uvec2 small = is_below(threshold, bits) ? ONE : uvec2(0u);
    return signed_as(sign_of(x), bits.y < ONE.y ? small : large);
}

double Trunc(double x) {
    return whole(x, uvec2(0u), ONE);
}

double Floor(double x) {
    bool is_negative = sign_of(x) != 0u;
    uvec2 mask = fraction_mask(x);
    return whole(x, is_negative ? mask : uvec2(0u), is_negative ? uvec2(0u) : ONE);
}

double RoundEven(double x) {
    uvec2 mask = fraction_mask(x), unit = sum(mask, uvec2(1u, 0u));
    // The lowest bit of the exponent stands in for the hidden one: it is set from 1 to 2.
    bool is_odd = !is_zero(magnitude(x) & unit);
    return whole(x, sum(shifted_right(mask, 1), uvec2(is_odd && mask.x != 0u, 0u)), ONE - uvec2(0u, HIDDEN_BIT));
}

double Ldexp(double x, int power) {
    Parts a = normal(parts_of(x));
    a.exponent += clamp(power, -4096, 4096);
    double finite = rounded(a);
    return is_finite(x) ? finite : x;
}

// The two results of `frexp`.
double Significand(double x) {
    Parts a = normal(parts_of(x));
    double finite = exact(Parts(a.sign, BIAS - 1, a.significand));
    return any(bvec2(is_zero(x), !is_finite(x))) ? x : finite;
}

int Exponent(double x) {
    int exponent = normal(parts_of(x)).exponent - BIAS + 1;
    return is_zero(x) ? 0 : exponent;
}

double from_integer(bool is_negative, uvec2 bits) {
    uvec2 size = negated_if(is_negative, bits), halved = shifted_right_sticky(size, 1);
    bool is_full = size.y >= SIGN;
    return rounded(normal(Parts(is_negative ? SIGN : 0u, BIAS + 62 + int(is_full), is_full ? halved : size)));
}

double FromInt64(uvec2 bits) {
    return from_integer(bits.y >= SIGN, bits);
}

double FromUint64(uvec2 bits) {
    return from_integer(false, bits);
}

double FromInt(int x) {
    return exact(normal(Parts(uint(x) & SIGN, BIAS + 62, uvec2(x < 0 ? -uint(x) : uint(x), 0u))));
}

double FromUint(uint x) {
    return exact(normal(Parts(0u, BIAS + 62, uvec2(x, 0u))));
}

double FromFloat(float x) {
    uint bits = floatBitsToUint(x), size = bits & ~SIGN;
    int exponent = max(int(size >> 23), 1);
    uvec2 significand = uvec2(0u, (size - (uint(exponent - 1) << 23)) << 7);
    double finite = exact(normal(Parts(bits & SIGN, exponent + BIAS - 127, significand)));
    double special = signed_as(bits & SIGN, size > 0x7f800000u ? NOT_A_NUMBER : INFINITY);
    return size < 0x7f800000u ? finite : special;
}

// In two's complement. It serves every integer type, because a value out of range has no defined result.
uvec2 ToInteger(double x) {
    Parts a = parts_of(x);
    uvec2 size = shifted_right(shifted_left(a.significand, 1), clamp(BIAS + 63 - a.exponent, 0, 63));
    return negated_if(a.sign != 0u, a.exponent < BIAS ? uvec2(0u) : size);
}

float ToFloat(double x) {
    Parts a = parts_of(x);
    int exponent = a.exponent - BIAS + 127;
    uint bits = shifted_right_sticky(a.significand, 32 + max(1 - exponent, 0)).x;
    bits = ((bits + 0x3fu + (bits >> 7 & 1u)) >> 7) + (uint(clamp(exponent, 1, 255) - 1) << 23);
    return uintBitsToFloat(a.sign | (IsNan(x) ? 0x7fc00000u : min(bits, 0x7f800000u)));
}
