using System.Globalization;
using System.Text.RegularExpressions;
using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Reliability.Formulas;

/// <summary>Reads a formula by recursive descent. From loosest to tightest: comparison, sum, product, sign, power.</summary>
internal sealed partial class FormulaParser
{
    public const int LongestText = 2000;

    private const int DeepestNesting = 50;

    private readonly List<string> _names;
    private readonly Formula _formula;
    private Match _token;
    private int _depth;

    private FormulaParser(string text, IEnumerable<string> names)
    {
        _names = [.. names];
        _formula = new Formula(_names.Count);
        _token = Token().Match(text);
    }

    private static IEnumerable<string> Functions => [.. Operations.OfOne.Keys, .. Operations.OfTwo.Keys, .. Operations.OfMany.Keys, "if"];

    public static bool IsName(string text) => Token().Match(text).Groups["name"] is { Success: true } name && name.Length == text.Length;

    /// <exception cref="InvalidInputException">At the first fault in the text.</exception>
    public static Formula Parse(string text, IEnumerable<string> names)
    {
        var parser = new FormulaParser(text, names);
        parser._formula.Result = parser.Comparison();
        return parser._token.Success ? throw parser.Unexpected("an operator such as * or the end") : parser._formula;
    }

    private static InvalidInputException Refusal(Match token, string why) =>
        new("formula", token.Success ? $"has '{token.Value}' at character {token.Index + 1}, {why}." : $"ends {why}.");

    [GeneratedRegex(@"(?<number>([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)|(?<name>[\p{L}_][\p{L}\p{N}_]*)|\*\*|<=|>=|\p{Cs}{2}|\S")]
    private static partial Regex Token();

    private InvalidInputException Unexpected(string wanted) => Refusal(_token, $"where {wanted} should be");

    private string? Take(params ReadOnlySpan<string> symbols)
    {
        string text = _token.Value;
        if (!symbols.Contains(text))
        {
            return null;
        }

        _token = _token.NextMatch();
        return text;
    }

    private int Not(int truth) => _formula.Apply(Operations.Subtract, _formula.Constant(1), truth);

    private int Comparison()
    {
        int left = Sum();
        string? symbol = Take("<", ">", "<=", ">=");
        int outcome = symbol switch
        {
            "<" => _formula.Apply(Operations.Less, left, Sum()),
            ">" => _formula.Apply(Operations.Less, Sum(), left),
            "<=" => Not(_formula.Apply(Operations.Less, Sum(), left)),
            ">=" => Not(_formula.Apply(Operations.Less, left, Sum())),
            _ => left,
        };
        _formula.Comparisons.AddRange(symbol is null ? [] : [outcome]);
        return outcome;
    }

    private int Sum()
    {
        int sum = Product();
        while (Take("+", "-", "−") is { } sign)
        {
            sum = _formula.Apply(sign == "+" ? Operations.Add : Operations.Subtract, sum, Product());
        }

        return sum;
    }

    private int Product()
    {
        int product = Signed();
        while (Take("*", "×", "·", "/") is { } sign)
        {
            product = _formula.Apply(sign == "/" ? Operations.Divide : Operations.Multiply, product, Signed());
        }

        return product;
    }

    // Every way to nest passes through here, so this one count bounds the stack.
    private int Signed()
    {
        if (_depth++ > DeepestNesting)
        {
            throw Refusal(_token, $"nested more than {DeepestNesting} deep");
        }

        int value = Take("+", "-", "−") switch
        {
            null => Power(),
            "+" => Signed(),
            _ => _formula.Apply(Operations.Multiply, _formula.Constant(-1), Signed()),
        };
        _depth--;
        return value;
    }

    private int Power()
    {
        int root = Atom();
        return Take("^", "**") is null ? root : _formula.Apply(Operations.Power, root, Signed());
    }

    private int Atom()
    {
        var token = _token;
        if (Take("(") is not null)
        {
            int inner = Comparison();
            return Take(")") is null ? throw Unexpected("an operator or ')'") : inner;
        }

        if (!token.Groups["number"].Success && !token.Groups["name"].Success)
        {
            throw Unexpected("a number, a name or '('");
        }

        _token = _token.NextMatch();
        if (token.Groups["name"].Success)
        {
            return Take("(") is null ? Name(token) : Call(token);
        }

        double value = double.Parse(token.Value, CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? _formula.Constant(value) : throw Refusal(token, "which is too great a number");
    }

    private int Name(Match token)
    {
        int variable = _names.IndexOf(token.Value);
        if (variable >= 0)
        {
            _formula.Named.Add(variable);
            return variable;
        }

        return _formula.Constant(token.Value switch
        {
            "pi" or "π" => Math.PI,
            "e" => Math.E,
            _ when Functions.Contains(token.Value) => throw Refusal(token, "a function, with no '(' after it"),
            _ => throw Refusal(token, $"which is no variable's input; {Spelling.Suggest(token.Value, _names)}"),
        });
    }

    private int Call(Match token)
    {
        string name = token.Value;
        if (!Functions.Contains(name))
        {
            string hint = _names.Contains(name) ? "to multiply, write *" : Spelling.Suggest(name, Functions);
            throw Refusal(token, $"which is no function; {hint}");
        }

        List<int> operands = [];
        do
        {
            operands.Add(Comparison());
        }
        while (Take(",") is not null);
        _ = Take(")") ?? throw Unexpected("an operator, ',' or ')'");

        switch (operands)
        {
            case [int only] when Operations.OfOne.TryGetValue(name, out var operation):
                return _formula.Apply(operation, only, only);
            case [int left, int right] when Operations.OfTwo.TryGetValue(name, out var operation):
                return _formula.Apply(operation, left, right);
            case [_, _, ..] when Operations.OfMany.TryGetValue(name, out var operation):
                return operands.Aggregate((left, right) => _formula.Apply(operation, left, right));
            case [int condition, int then, int otherwise] when name == "if":
                int holds = _formula.Apply(Operations.When, condition, _formula.Constant(1));
                return _formula.Apply(
                    Operations.Add, _formula.Apply(Operations.When, holds, then), _formula.Apply(Operations.When, Not(holds), otherwise));
            default:
                string wanted = Operations.OfOne.ContainsKey(name) ? "1" : (Operations.OfTwo.ContainsKey(name) ? "2" : "2 or more");
                throw Refusal(token, $"which takes {(name == "if" ? "3" : wanted)} in its brackets, not {operands.Count}");
        }
    }
}
