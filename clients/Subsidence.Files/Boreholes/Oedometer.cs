using Subsidence.Core.Explanations;
using Subsidence.Core.Time;

namespace Subsidence.Files.Boreholes;

/// <summary>What one oedometer test says of its layer. A part that the test does not give is null.</summary>
internal sealed record Oedometer(
    double DepthM, double? VoidRatio, double? CompressionIndex, double? RecompressionIndex, double? PermeabilityMPerDay)
{
    private const double WaterKnPerM3 = 9.81;

    /// <param name="specimens">Rows of CONG.</param>
    /// <param name="increments">Rows of CONS, in any order.</param>
    public static IEnumerable<Oedometer> Read(List<AgsRow> specimens, List<AgsRow> increments, FileNotes notes)
    {
        var general = specimens.ToLookup(Specimen);
        foreach (var test in increments.GroupBy(Specimen))
        {
            List<AgsRow> steps = [.. test.OrderBy(row => row.Number("CONS_INCN", lenient: true))];
            var specimen = general[test.Key].FirstOrDefault();
            if ((steps[0].Number("SPEC_DPTH", "m") ?? steps[0].Number("SAMP_TOP", "m")) is not double depth)
            {
                throw steps[0].Place.Refuse("The oedometer test has neither SPEC_DPTH nor SAMP_TOP.");
            }

            if (specimen?.Number("CONG_SATR", lenient: true) is > 110 and double saturation)
            {
                notes.Warn(
                    "specimen_inconsistent",
                    $"the oedometer specimen at {Figure.Exact(depth)} m (line {specimen.Place.Line}) reports {Figure.Exact(saturation)} % "
                    + "saturation, so its density, water content or void ratio is wrong. It was used as reported: ask the laboratory.");
            }

            yield return Interpret(depth, specimen?.Number("CONG_IVR", lenient: true) ?? steps[0].Number("CONS_IVR", lenient: true), steps);
        }
    }

    // The standard's key fields, which only together tell two specimens of a hole apart.
    private static (string, string, string, string, string, string) Specimen(AgsRow row) =>
        (row["SAMP_TOP"], row["SAMP_REF"], row["SAMP_TYPE"], row["SAMP_ID"], row["SPEC_REF"], row["SPEC_DPTH"]);

    private static Oedometer Interpret(double depth, double? voidRatio, List<AgsRow> steps)
    {
        var curve = Curve(steps);
        double Slope(int from, int to) => (curve[from].Voids - curve[to].Voids) / Math.Log10(curve[to].Stress / curve[from].Stress);
        List<double> virgin = [], permeabilities = [];
        double greatest = 0;
        for (int index = 0; index < curve.Count; index++)
        {
            if (curve[index].Stress > greatest)
            {
                virgin.AddRange(index > 0 && curve[index - 1].Stress == greatest ? [Slope(index - 1, index)] : []);
                permeabilities.AddRange(Permeability(curve[index].Row) is > 0 and double permeability ? [permeability] : []);
                greatest = curve[index].Stress;
            }
        }

        // Rebound is the chord of the first unloading, from its peak to its end.
        int peak = Enumerable.Range(0, curve.Count)
            .FirstOrDefault(index => index + 1 < curve.Count && curve[index + 1].Stress < curve[index].Stress, -1);
        int end = peak + 1;
        while (peak >= 0 && end + 1 < curve.Count && curve[end + 1].Stress < curve[end].Stress)
        {
            end++;
        }

        return new Oedometer(
            depth,
            voidRatio > 0 ? voidRatio : null,
            virgin.DefaultIfEmpty().Max() is > 0 and double steepest ? steepest : null,
            peak >= 0 && Slope(peak, end) is > 0 and double rebound ? rebound : null,
            permeabilities.Count > 0 ? Math.Exp(permeabilities.Average(Math.Log)) : null);
    }

    // An increment's closing void ratio is often rounded more coarsely than the same number at the start of the next.
    private static List<(double Stress, double Voids, AgsRow Row)> Curve(List<AgsRow> steps)
    {
        double Voids(int index)
        {
            double? closing = steps[index].Number("CONS_INCE", lenient: true);
            double? opening = steps.ElementAtOrDefault(index + 1)?.Number("CONS_IVR", lenient: true);

            // Some laboratories repeat the specimen's first void ratio on every row.
            bool isSameNumber = opening != steps[0].Number("CONS_IVR", lenient: true) && !(opening - closing is < -0.01 or > 0.01);
            return (isSameNumber ? opening : null) ?? closing ?? 0;
        }

        var points = steps.Select((row, index) => (Stress: row.Number("CONS_INCF", "kPa", lenient: true) ?? 0, Voids: Voids(index), row));
        return [.. points.Where(point => point.Stress > 0 && point.Voids > 0)];
    }

    // k = cv · mv · γw.
    private static double? Permeability(AgsRow row) =>
        ((string[])["CONS_CVLG", "CONS_CVRT", "CONS_INCV"]).Select(heading => row.Number(heading, "m2/yr", lenient: true))
            .FirstOrDefault(rate => rate > 0)
        / Clock.DaysPerYear * (row.Number("CONS_INMV", "m2/MN", lenient: true) / 1000) * WaterKnPerM3;
}
