using Xunit;

namespace Subsidence.Testing;

public static class Close
{
    /// <summary>Passes within the larger of the two allowances; NaN never passes.</summary>
    public static void To(double expected, double actual, double relative, double absolute = 0) =>
        Assert.True(
            Math.Abs(actual - expected) <= Math.Max(absolute, relative * Math.Abs(expected)),
            FormattableString.Invariant($"Expected {expected:g8}, got {actual:g8}: off by {(actual / expected) - 1:p4}."));
}
