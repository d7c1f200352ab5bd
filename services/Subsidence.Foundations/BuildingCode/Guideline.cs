namespace Subsidence.Foundations.BuildingCode;

/// <summary>A rule that a check applies.</summary>
/// <param name="Demand">How the demand is found, for the steps.</param>
/// <param name="Capacity">How the capacity is found.</param>
/// <param name="IsDetail">It is met by choosing bars or a layout, so its utilisation says nothing of the margin while it passes.</param>
internal sealed record Rule(
    string Name, string Description, string Unit, string Clause, string Demand, string Capacity, bool IsDetail = false);

/// <summary>Shiraz Municipality's guideline on shallow foundations, which applies Topic 7, and the rules that it sets.</summary>
internal static class Guideline
{
    public const string Edition = "Topic 7 (3rd edition, 2013) as Shiraz guideline 93-104-1 applies it, with ASCE 7-10 and ACI 318M-11";

    public static readonly Rule Equilibrium = new(
        "resultant_within_base", "The resultant presses down inside the base", "", Clause("10, step 6"),
        "the larger of 2·ex/Bx and 2·ey/By", "the edge of the base", IsDetail: true);

    public static readonly Rule Bearing = new(
        "bearing", "Pressure on the ground", "kPa", Clause("7, table 2"),
        "V / A′, or the peak under a rigid base on purely cohesive soil", "q_ult / FS, or q_ult × the resistance factor");

    public static readonly Rule WeakLayer = new(
        "weak_layer_bearing", "Pressure that a weak layer can take", "kPa", Clause("7, table 2"),
        "V / A′", "that layer's own q_ult under a 2:1 spread, or its squeezing; with the factor of bearing");

    public static readonly Rule Sliding = new(
        "sliding", "Horizontal load", "kN", Clause("7, tables 1 and 3"),
        "√(Hx² + Hy²)", "Rs = V·tan δ + ca·A′, or cu·A′; (Rs + Pp) / FS, or 0.8·Rs + 0.45·Pp");

    public static readonly Rule Overturning = new(
        "overturning", "Moment about an edge", "kN·m", Clause("7, tables 1 and 3"),
        "M + H·h + upward loads × their arms", "downward loads × their arms, over FS or times the resistance factor");

    public static readonly Rule Uplift =
        new("uplift", "Water's push on the base", "kN", Clause("7, table 1"), "γw × head × A", "dead load / FS");

    public static readonly Rule Piping = new("piping", "Exit gradient", "", Clause("7, table 1"), "given", "(γsat − γw) / γw / FS");

    public static readonly Rule Overall = new(
        "overall_stability", "Safety against a slip of the whole site", "", Clause("7, tables 1 and 3"),
        "FS, or 1 over the resistance factor", "the slip analysis's safety factor");

    public static readonly Rule Settlement = new(
        "total_settlement", "Total settlement", "mm", Clause("8, table 4"), "Se + Sc", "by soil and foundation, or as given");

    public static readonly Rule Differential = new(
        "differential_settlement", "Settlement between adjacent columns", "mm", Clause("8, table 4"), "|Si − Sj|",
        "20 on sand, 25 on clay");

    public static readonly Rule Cracking = new(
        "rotation_cracking", "Rotation between columns, in service", "", Clause("8-a, table 5"), "|Si − Sj| / Lij", "1/500");

    public static readonly Rule Failure = new(
        "rotation_failure", "Rotation between columns, with earthquake", "", Clause("8-a, table 5"), "|Si − Sj| / Lij", "1/250");

    public static readonly Rule Tilt = new("tilt", "Tilt of the whole", "", Clause("10, step 7"), "slope of the best plane", "1/250");

    public static readonly Rule OneWayShear = new(
        "one_way_shear", "Shear across the width, d from a column", "kN/m", "ACI 318M-11 11.2.1.1", "Vu / bw", "0.75 × √f′c × d / 6");

    public static readonly Rule Punching = new(
        "punching_shear", "Shear stress on the perimeter d/2 from a column", "kPa", "ACI 318M-11 11.11",
        "Vu/(b0·d) + γv·Mu·c/Jc for each axis", "0.75 × √f′c × min(1/3, (1 + 2/βc)/6, (αs·d/b0 + 2)/12)");

    public static readonly Rule Flexure = new(
        "flexure", "Bending moment", "kN·m/m", "ACI 318M-11 10.2", "Mu",
        "0.9·As·fy·(d − a/2), with As held to a tension-controlled section");

    public static readonly Rule ChosenFlexure = Flexure with { IsDetail = true };

    public static readonly Rule MinimumSteel = new(
        "minimum_steel", "Least steel of a layer", "mm²/m", $"{Clause("appendix 3")}; ACI 318M-11 7.12.2.1",
        "its share of the shrinkage steel, or a strip's least tension steel", "the bars provided", IsDetail: true);

    public static readonly Rule BarDiameter = new("bar_diameter", "Least bar", "mm", Clause("appendix 3"), "10", "the bars provided", true);

    public static readonly Rule WidestSpacing =
        new("widest_bar_spacing", "Widest spacing", "mm", Clause("appendix 3"), "provided", "350", true);

    public static readonly Rule ClosestSpacing =
        new("closest_bar_spacing", "Closest spacing", "mm", Clause("appendix 3"), "100", "provided", IsDetail: true);

    public static readonly Rule TieSteel = new(
        "tie_steel", "Steel of a tie", "mm²", "Topic 9", "a share of the larger factored column load, over 0.9·fy", "its bars",
        IsDetail: true);

    public static readonly Rule TieDetails = new(
        "tie_details", "Least section, bars and stirrups of a tie", "", "Topic 9",
        "the worst of 300 mm, 4 bars, 14 mm, and stirrups of 8 mm at 250 mm, over what is provided", "1", IsDetail: true);

    public static readonly Rule Overlap = new(
        "footings_apart", "Footings stay clear of each other", "m", Clause("4"),
        "half of the two sides", "between their centres", IsDetail: true);

    public static readonly Rule GridStrip =
        new("grid_strip_width", "Least strip of a grid", "m", Clause("10, step 2"), "1.2", "provided", true);

    public static string Clause(string number) => $"Shiraz 93-104-1 {number}";
}
