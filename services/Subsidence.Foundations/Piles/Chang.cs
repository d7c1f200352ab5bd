namespace Subsidence.Foundations.Piles;

/// <summary>Chang's closed form for an endless pile on springs of one stiffness [4-3-4].</summary>
internal static class Chang
{
    /// <param name="springKpa">Es = B·kh.</param>
    public static double Beta(double springKpa, double stiffness) => Math.Pow(springKpa / (4 * stiffness), 0.25);

    /// <summary>Head load over head displacement.</summary>
    public static double HeadStiffness(double beta, double stiffness, double heightM, bool isFixed) =>
        (isFixed ? 12 : 3) * stiffness * Math.Pow(beta, 3) / (Math.Pow(1 + (beta * heightM), 3) + (isFixed ? 2 : 0.5));

    public static BentPile Solve(HeadLoad head, double springKpa, double lengthM)
    {
        double beta = Beta(springKpa, head.Stiffness), load = head.LoadKn;
        double moment = (load * head.HeightM) - (head.IsFixed ? load * (1 + (beta * head.HeightM)) / (2 * beta) : 0);
        double Displacement(double x) =>
            Math.Exp(-beta * x) * (((load + (beta * moment)) * Math.Cos(beta * x)) - (beta * moment * Math.Sin(beta * x)))
            / (2 * head.Stiffness * Math.Pow(beta, 3));
        double Moment(double x) => Math.Exp(-beta * x) * ((moment * Math.Cos(beta * x)) + ((moment + (load / beta)) * Math.Sin(beta * x)));

        double[] depths = [.. Enumerable.Range(0, 101).Select(index => Math.Min(lengthM, 8 / beta) * index / 100)];
        double peak = Math.Atan2(load, load + (2 * beta * moment)) / beta;
        double slope = (load + (2 * beta * moment)) / (2 * head.Stiffness * beta * beta);
        return new(head, depths, Array.ConvertAll(depths, Displacement), Array.ConvertAll(depths, Moment), slope)
        {
            Peak = (Moment(peak), peak),
            ZeroDisplacementM = Math.Atan2(load + (beta * moment), beta * moment) / beta,
        };
    }
}
