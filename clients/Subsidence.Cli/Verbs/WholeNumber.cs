using System.CommandLine;
using System.Globalization;

namespace Subsidence.Cli.Verbs;

internal static class WholeNumber
{
    public static Option<int> Option(string name, string description, int fallback, int least, int most) => new(name)
    {
        Description = description,
        HelpName = "N",
        DefaultValueFactory = _ => fallback,
        CustomParser = given =>
        {
            string text = given.Tokens[0].Value;
            if (!int.TryParse(text, CultureInfo.InvariantCulture, out int value) || value < least || value > most)
            {
                given.AddError($"{name} is '{text}', but must be a whole number from {least} to {most}.");
            }

            return value;
        },
    };
}
