using System.CommandLine;
using Subsidence.V1;

namespace Subsidence.Cli.Verbs;

internal sealed class ScreenVerb() : CalculationVerb<ScreenRequest, ScreenResult>(
    "screen", client => client.ScreenAsync, "Assess every parcel of a city, and map the verdicts.")
{
    private readonly Option<string[]> _export = new("--export")
    {
        Description = "Screen only this parcel; --out then gets its study for 'assess' too. May be repeated.",
        HelpName = "PARCEL",
    };

    protected override void AddOwnOptions(Command command) => command.Add(_export);

    protected override Calculation WithOwnOptions(Calculation calculation, ParseResult parsed)
    {
        calculation.Screen.Export.Add(parsed.GetValue(_export) ?? []);
        return calculation;
    }
}
