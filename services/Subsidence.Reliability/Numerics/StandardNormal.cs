using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics;
using static Subsidence.Reliability.Numerics.Elementary;

namespace Subsidence.Reliability.Numerics;

/// <summary>The normal law with mean 0 and deviation 1.</summary>
internal static class StandardNormal
{
    private const int Block = 256;
    private const double GreatestFitted = 6.25;

    /// <summary>Φ, with full relative accuracy in the lower tail.</summary>
    public static double Below(double score) => 0.5 * SpecialFunctions.Erfc(-score / Constants.Sqrt2);

    public static double Quantile(double probability) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability);

    /// <summary>From whichever of two complementary probabilities holds more digits.</summary>
    public static double Quantile(double below, double above) => below < above ? Quantile(below) : -Quantile(above);

    /// <summary>
    /// Turns probabilities into scores, to a relative error of 1e-11. Like Giles's inverse error function, it is a polynomial in
    /// w = −ln 4p(1 − p), here a Chebyshev interpolant. That needs no branch but for the outer 0.1 %.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Quantiles(Span<double> values)
    {
        // Two short loops overlap in the processor better than one long one.
        Span<double> depths = stackalloc double[Math.Min(Block, values.Length)];
        for (int first = 0; first < values.Length; first += Block)
        {
            var block = values.Slice(first, Math.Min(Block, values.Length - first));
            Lanes.Map(default(Depth), block, depths);
            var bundles = MemoryMarshal.Cast<double, Wide>(block);
            var depthBundles = MemoryMarshal.Cast<double, Wide>(depths)[..bundles.Length];
            for (int bundle = 0; bundle < bundles.Length; bundle++)
            {
                bundles[bundle] = Score(bundles[bundle], depthBundles[bundle]);
            }

            for (int rest = bundles.Length * Wide.Count; rest < block.Length; rest++)
            {
                block[rest] = Score(new Wide(block[rest]), new Wide(depths[rest]))[0];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wide Score(Wide probability, Wide depth)
    {
        var t = depth - new Wide(GreatestFitted / 2);
        var t2 = t * t;
        var even = Step(t2, Step(t2, Step(t2, 1.0891261284188161e-13, -2.1236113997824e-11), 1.50796147648e-09), -4.120300254765625e-08);
        var odd = Step(t2, Step(t2, Step(t2, -4.577251874045952e-14, 3.49654421078016e-12), -7.45493209088e-11), -5.8258237801875e-09);
        even = Step(t2, Step(t2, even, -1.9308473898324967e-06), 0.0002640817905000225);
        odd = Step(t2, Step(t2, odd, 5.989139946420288e-07), -1.9632883134702592e-05);
        even = Step(t2, Step(t2, even, -0.008532899058385363), 2.3386207100175476);
        odd = Step(t2, Step(t2, odd, -0.001047511555345538), 0.33963495870006666);
        var score = Step(t, odd, even) * Step(probability, 2, -1);
        return Vector.GreaterThanAny(depth, new Wide(GreatestFitted)) ? MendTails(probability, depth, score) : score;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Wide MendTails(Wide probability, Wide depth, Wide score)
    {
        for (int lane = 0; lane < Wide.Count; lane++)
        {
            score = depth[lane] > GreatestFitted ? score.WithElement(lane, Quantile(probability[lane], 1 - probability[lane])) : score;
        }

        return score;
    }

    private readonly struct Depth : IUnary
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Wide Of(Wide value) => -LogOfPositive(value * Step(value, -4, 4));
    }
}
