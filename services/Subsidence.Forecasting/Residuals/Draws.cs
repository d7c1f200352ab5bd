using Subsidence.Reliability.Sampling;

namespace Subsidence.Forecasting.Residuals;

/// <summary>A run of random numbers that follows from a seed and a purpose alone.</summary>
internal sealed class Draws(uint seed, string purpose)
{
    private readonly ulong _stream = Philox.StreamOf(purpose);
    private ulong _next;

    public double Uniform() => Philox.Uniform(seed, _stream, _next++);

    public double Normal() => NormalAt(_next++);

    /// <summary>The number at a place in the run, whatever has been drawn.</summary>
    public double NormalAt(ulong index) => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, Philox.Uniform(seed, _stream, index));

    public double[] Normals(int count) => [.. Enumerable.Range(0, count).Select(_ => Normal())];
}
