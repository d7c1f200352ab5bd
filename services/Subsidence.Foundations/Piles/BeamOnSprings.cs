using Subsidence.V1;

namespace Subsidence.Foundations.Piles;

/// <summary>A pile with a free tip in soil that pushes back with p = k·x^m·|y|^n, by cubic beam elements on secant springs.</summary>
/// <param name="springs">k, with the pile's width in it.</param>
/// <param name="depthPower">m.</param>
/// <param name="displacementPower">n: 1 for linear springs, 1/2 for the PHRI method.</param>
internal sealed class BeamOnSprings(double springs, int depthPower, double displacementPower)
{
    private const int Band = 4, MostIterations = 200;

    /// <summary>The length over which a long pile bends: s of the PHRI method, or about 1/β.</summary>
    public double ScaleM(HeadLoad head) => displacementPower == 1
        ? Math.Pow(4 * head.Stiffness / springs, 1.0 / (depthPower + 4))
        : Math.Pow(head.LoadKn * head.Stiffness / (springs * springs), 1.0 / ((2 * depthPower) + 5));

    public BentPile Solve(HeadLoad head, double lengthM)
    {
        // Nothing bends beyond a dozen scales. Finer elements than these would only lose digits.
        double scale = ScaleM(head), length = Math.Min(lengthM, 12 * scale);
        int elements = Math.Max(30, (int)Math.Ceiling(40 * length / scale));
        double step = length / elements, typical = head.LoadKn * Math.Pow(scale, 3) / head.Stiffness;
        double[] depths = [.. Enumerable.Range(0, elements + 1).Select(node => node * step)];
        double[] displacements = [.. depths.Select(_ => typical)], secants = new double[elements + 1];
        double[] band = new double[2 * (elements + 1) * Band], unknowns = new double[2 * (elements + 1)];
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            for (int node = 0; node <= elements; node++)
            {
                double soil = springs * (depthPower == 0 ? 1 : depths[node]) * (node == 0 || node == elements ? step / 2 : step);
                secants[node] = displacementPower == 1 ? soil : soil / Math.Sqrt(Math.Max(Math.Abs(displacements[node]), 1e-12 * typical));
            }

            Assemble(head, step, secants, band, unknowns);
            SolveBand(band, unknowns);
            double change = 0;
            for (int node = 0; node <= elements; node++)
            {
                change = Math.Max(change, Math.Abs(unknowns[2 * node] - displacements[node]));
                displacements[node] = unknowns[2 * node];
            }

            if (double.IsFinite(change) && (displacementPower == 1 || change <= 1e-7 * Math.Abs(displacements[0])))
            {
                return Read(head, depths, displacements, secants, -unknowns[1]);
            }
        }

        throw new CalculationFailedException("The bending of the pile did not converge.");
    }

    // Moments follow from the soil's reactions by statics, from the free tip up.
    private static BentPile Read(HeadLoad head, double[] depths, double[] displacements, double[] secants, double slope)
    {
        double[] moments = new double[depths.Length];
        double shear = 0;
        for (int node = depths.Length - 1; node > 0; node--)
        {
            shear += secants[node] * displacements[node];
            moments[node - 1] = moments[node] - (shear * depths[1]);
        }

        int peak = Array.IndexOf(moments, moments.Max());
        var top = (MomentKnM: moments[peak], DepthM: depths[peak]);
        if (peak > 0 && peak < depths.Length - 1)
        {
            double rise = (moments[peak + 1] - moments[peak - 1]) / 2, bend = (2 * moments[peak]) - moments[peak + 1] - moments[peak - 1];
            top = (top.MomentKnM + (rise * rise / (2 * bend)), top.DepthM + (depths[1] * rise / bend));
        }

        double? Zero(double[] values, int from) => Array.FindIndex(values, from, value => value < 0) is > 0 and int past
            ? depths[past] - (depths[1] * values[past] / (values[past] - values[past - 1]))
            : null;
        return new(head, depths, displacements, moments, slope)
        {
            Peak = top,
            ZeroDisplacementM = Zero(displacements, 0),
            ZeroMomentM = Zero(moments, peak),
        };
    }

    // The unknowns are y and dy/dx at each node. A row of the band starts on the diagonal.
    private static void Assemble(HeadLoad head, double step, double[] secants, double[] band, double[] loads)
    {
        Array.Clear(band);
        Array.Clear(loads);
        double a = 12 * head.Stiffness / Math.Pow(step, 3), b = a * step / 2, c = 2 * head.Stiffness / step;
        ReadOnlySpan<double> element = [a, b, -a, b, 2 * c, -b, c, 0, a, -b, 0, 0, 2 * c, 0, 0, 0];
        for (int node = 0; node < secants.Length; node++)
        {
            band[2 * node * Band] += secants[node];
            for (int entry = 0; entry < element.Length && node + 1 < secants.Length; entry++)
            {
                band[(2 * node * Band) + entry] += element[entry];
            }
        }

        // The free length under a fixed head acts at the ground as a rotational spring EI/h, and half the free head's moment.
        loads[0] = head.LoadKn;
        loads[1] = -head.LoadKn * head.HeightM * (head.IsFixed ? 0.5 : 1);
        band[Band] += head.IsFixed ? head.Stiffness / Math.Max(head.HeightM, 1e-9 * step) : 0;
    }

    private static void SolveBand(double[] band, double[] values)
    {
        for (int row = 0; row < values.Length; row++)
        {
            for (int offset = 1; offset < Band && row + offset < values.Length; offset++)
            {
                double factor = band[(row * Band) + offset] / band[row * Band];
                values[row + offset] -= factor * values[row];
                for (int column = offset; column < Band; column++)
                {
                    band[((row + offset) * Band) + column - offset] -= factor * band[(row * Band) + column];
                }
            }
        }

        for (int row = values.Length - 1; row >= 0; row--)
        {
            for (int offset = 1; offset < Band && row + offset < values.Length; offset++)
            {
                values[row] -= band[(row * Band) + offset] * values[row + offset];
            }

            values[row] /= band[row * Band];
        }
    }
}
