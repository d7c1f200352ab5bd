using Subsidence.Reliability.Numerics;

namespace Subsidence.Reliability.Sampling;

/// <summary>Standard normal scores in sequence, for work that stays within one chunk.</summary>
/// <param name="purpose">With <paramref name="repeat"/>, it picks a stream that nothing else uses.</param>
internal sealed class NormalStream(uint seed, string purpose, long repeat)
{
    private readonly ulong _stream = Philox.StreamOf($"[{purpose}]") + Design.Mix((ulong)repeat);
    private ulong _drawn;

    public void Fill(Span<double> scores)
    {
        FillUniform(scores);
        StandardNormal.Quantiles(scores);
    }

    public void FillUniform(Span<double> probabilities)
    {
        Philox.Fill(seed, _stream, _drawn, probabilities);

        // Starting on a whole group keeps the generator on its fast path.
        _drawn += (ulong)(probabilities.Length + Philox.Group - 1) / Philox.Group * Philox.Group;
    }
}
