using Subsidence.Foundations.Soil;
using Subsidence.V1;

namespace Subsidence.Foundations.Settlement;

/// <summary>One sublayer of a consolidating layer. Depths are below the base; stresses are effective, at mid-depth.</summary>
/// <param name="Natural">The stress before any digging.</param>
/// <param name="First">The natural stress at the first reading of the water table.</param>
internal readonly record struct ClaySlice(Stratum Stratum, double Top, double Bottom, double Natural, double First)
{
    public double Middle => (Top + Bottom) / 2;

    public double Thickness => Bottom - Top;

    /// <summary>P′c as the layer states it, or the natural stress where a falling water table has since passed that.</summary>
    public double Preconsolidation => Stratum.Layer.Compression switch
    {
        { HasPreconsolidationStressKpa: true } law => law.PreconsolidationStressKpa,
        { HasOverconsolidationRatio: true } law => Math.Max(Natural, law.OverconsolidationRatio * First),
        var law => Math.Max(Natural, First + law.PreoverburdenKpa),
    };

    /// <summary>The slices between two depths below a base.</summary>
    /// <param name="width">Sets the default thickness: the stress changes over about this distance.</param>
    public static List<ClaySlice> Between(
        SoilProfile soil, ConsolidationSettings? settings, double baseDepth, double from, double to, double width)
    {
        List<ClaySlice> slices = [];
        foreach (var stratum in soil.Between(baseDepth + from, baseDepth + to))
        {
            var own = settings?.Layers.FirstOrDefault(layer => layer.Name == stratum.Layer.Name);
            if (stratum.Layer is { Compression: null } or { Incompressible: true } || own is { LeftOut: true })
            {
                continue;
            }

            double top = Math.Max(from, stratum.TopM - baseDepth), bottom = Math.Min(to, stratum.BottomM - baseDepth);
            int? stated = own is { HasSublayers: true } ? own.Sublayers : settings is { HasSublayers: true } ? settings.Sublayers : null;

            // By default each is a tenth thicker than the one above, because the stress at rest starts from nothing in a wide pit.
            double start = Math.Min(width / 8, 0.25), growth = (bottom + start) / (top + start);
            int count = stated ?? Math.Max(1, (int)Math.Ceiling(Math.Log(growth) / Math.Log(1.1)));
            double Edge(int index) => stated is null
                ? ((top + start) * Math.Pow(growth, (double)index / count)) - start
                : top + ((bottom - top) * index / count);

            for (int index = 0; index < count; index++)
            {
                double upper = index == 0 ? top : Edge(index), lower = Edge(index + 1), middle = baseDepth + ((upper + lower) / 2);
                slices.Add(new ClaySlice(stratum, upper, lower, soil.EffectiveStress(middle), soil.FirstEffectiveStress(middle)));
            }
        }

        return slices;
    }

    /// <summary>Sc in metres, from P′0 to P′0 + Δq.</summary>
    public double Settlement(double initial, double added)
    {
        var law = Stratum.Layer.Compression;
        double yield = Math.Max(initial, Preconsolidation), final = initial + added;
        double voids = final <= yield
            ? law.RecompressionIndex * Math.Log10(final / initial)
            : (law.RecompressionIndex * Math.Log10(yield / initial)) + (law.CompressionIndex * Math.Log10(final / yield));
        return Thickness * voids / (1 + law.VoidRatio);
    }
}
