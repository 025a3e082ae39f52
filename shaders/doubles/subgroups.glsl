// Reductions and scans of doubles: over the active invocations of the subgroup from `first` up to but not `end`.

#define SCAN(Name, identity, combined) \
    double Name(double x, uint first, uint end) { \
        uvec4 are_active = subgroupBallot(true); \
        double total = identity; \
        for (uint index = 0u; index <= subgroupBallotFindMSB(are_active); index++) { \
            double other = subgroupShuffle(x, index), next = combined; \
            total = all(bvec3(subgroupBallotBitExtract(are_active, index), index >= first, index < end)) ? next : total; \
        } \
        return total; \
    }

SCAN(SubgroupAdd, 0.0lf, total + other)
SCAN(SubgroupMultiply, 1.0lf, total * other)
SCAN(SubgroupMin, packDouble2x32(INFINITY), min(total, other))
SCAN(SubgroupMax, -packDouble2x32(INFINITY), max(total, other))
