using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>
/// The statements of a C function that works out part of a <see cref="ControlLaw"/>. A short expression with one use
/// is written where it is used, any other gets a name, and a dense layer becomes a table and a loop.
/// </summary>
internal sealed class CBody
{
    private const int MaxInlineLength = 60;
    private const int TermsPerLine = 4;
    private const string Continued = "        ";

    private readonly ControlLaw law;
    private readonly CNames names;
    private readonly CFunctions functions;
    private readonly Dictionary<int, Expression> expressions = [];
    private readonly List<string> lines = [];
    private int temporaries;
    private int layers;

    /// <param name="law">The whole.</param>
    /// <param name="schedule">The part.</param>
    /// <param name="names">Of the structures' members.</param>
    /// <param name="functions">Notes which are called.</param>
    public CBody(ControlLaw law, LawSchedule schedule, CNames names, CFunctions functions)
    {
        this.law = law;
        this.names = names;
        this.functions = functions;
        int lastInput = schedule.NodesOf(LawOperation.Input).LastOrDefault(-1);
        int lastOutput = schedule.NodesOf(LawOperation.Output).LastOrDefault(-1);
        if (lastInput >= 0)
        {
            lines.Add("/* The sensors. */");
        }

        foreach (int node in schedule.Order)
        {
            if (schedule.LayerOf(node) is not { } layer)
            {
                Add(node, schedule.UsesOf(node));
            }
            else if (node == layer.First)
            {
                Add(layer);
            }

            if (node == lastInput || node == lastOutput)
            {
                lines.AddRange(["", node == lastInput ? "/* The network. */" : "/* The gait. */"]);
            }
        }
    }

    // How tightly an expression holds together when it stands beside an operator.
    private enum Binding
    {
        Choice,
        Sum,
        Product,
        Whole,
    }

    /// <summary>Without indentation, except within a statement.</summary>
    public IReadOnlyList<string> Lines => lines;

    public string this[int node] => expressions[node].Text;

    private void Add(int index, int uses)
    {
        LawNode node = law.Nodes[index];
        Expression expression = Express(node);
        if (node.Operation is LawOperation.Input or LawOperation.Output)
        {
            bool isInput = node.Operation == LawOperation.Input;
            string name = Invariant($"{(isInput ? "input" : "output")}_{node.Index}");
            string comment = CText.Comment((isInput ? law.Inputs : law.Outputs)[node.Index].Name);
            expression = Declare(name, expression, $" {comment}");
        }
        else if (node.Operands.Length > 0 && (uses > 1 || expression.Text.Length > MaxInlineLength))
        {
            expression = Declare(Invariant($"t{++temporaries}"), expression);
        }

        expressions[index] = expression;
    }

    private Expression Declare(string name, Expression value, string comment = "")
    {
        lines.Add($"const float {name} = {value.Text};{comment}");
        return new Expression(name);
    }

    private void Add(DenseLayer layer)
    {
        string name = Invariant($"layer_{++layers}");
        int units = layer.Sums.Length;
        int sources = layer.Sources.Length;
        lines.Add(Invariant($"static const float {name}_weights[{units}][{sources + 1}] = {{"));
        foreach (LawNode sum in layer.Sums)
        {
            lines.Add(
                $"    {{{CText.List(sum.Weights.Prepend(sum.Constant).Select(CText.Number), Continued + " ")}}},"
            );
        }

        string[] arguments = [$"{name}_weights[i]", $"{name}_sources", Invariant($"{sources}")];
        string weighted = functions.Call(CFunctions.WeightedSum, arguments);
        lines.AddRange([
            "};",
            $"const float {name}_sources[] = {{",
            $"    {CText.List(layer.Sources.Select(source => this[source]), Continued)}",
            "};",
            Invariant($"float {name}[{units}];"),
            Invariant($"for (int i = 0; i < {units}; i++)"),
            $"    {name}[i] = {(layer.IsTanh ? functions.Call(LawOperation.Tanh, weighted) : weighted)};",
        ]);
        foreach ((int unit, int node) in layer.Results.Index())
        {
            expressions[node] = new Expression(Invariant($"{name}[{unit}]"));
        }
    }

    private Expression Express(LawNode node)
    {
        string Operand(int index, Binding least) => expressions[node.Operands[index]].Binds(least);
        Expression Product(char sign) =>
            new($"{Operand(0, Binding.Product)} {sign} {Operand(1, Binding.Whole)}", Binding.Product);
        return node.Operation switch
        {
            LawOperation.Constant => new(
                CText.Number(node.Constant),
                float.IsNegative(node.Constant) ? Binding.Sum : Binding.Whole
            ),
            LawOperation.Quantity => new($"quantities->{names.Quantities[node.Index]}"),
            LawOperation.State => new($"state->{names.State[node.Index]}"),
            LawOperation.Share => new("share"),
            LawOperation.Input or LawOperation.Output => expressions[node.Operands[0]],
            LawOperation.Sum => Sum(node),
            LawOperation.Multiply => Product('*'),
            LawOperation.Divide => Product('/'),
            LawOperation.IfLess => new(
                $"{Operand(0, Binding.Sum)} < {Operand(1, Binding.Sum)} ? {Operand(2, Binding.Sum)} : {Operand(3, Binding.Sum)}",
                Binding.Choice
            ),
            _ => new(functions.Call(node.Operation, node.Operands.Select(operand => this[operand]))),
        };
    }

    private Expression Sum(LawNode node)
    {
        List<string> terms = node.Constant != 0 || node.Operands.Length == 0 ? [CText.Number(node.Constant)] : [];
        foreach ((int operand, float weight) in node.Operands.Zip(node.Weights))
        {
            string magnitude =
                Math.Abs(weight) == 1
                    ? expressions[operand].Binds(Binding.Product)
                    : $"{CText.Number(Math.Abs(weight))} * {expressions[operand].Binds(Binding.Whole)}";
            string sign = terms.Count > 0 ? (weight < 0 ? "- " : "+ ") : (weight < 0 ? "-" : "");
            terms.Add(sign + magnitude);
        }

        string text = string.Join($"\n{Continued}", terms.Chunk(TermsPerLine).Select(line => string.Join(' ', line)));
        return new Expression(text, terms is [[not '-', ..]] ? Binding.Product : Binding.Sum);
    }

    private readonly record struct Expression(string Text, Binding Binding = Binding.Whole)
    {
        /// <summary>In brackets, if it would otherwise bind less tightly.</summary>
        public string Binds(Binding least) => Binding >= least ? Text : $"({Text})";
    }
}

/// <summary>The members of an exported C file's three structures, in the order of the law's lists.</summary>
internal sealed class CNames(ControlLaw law)
{
    public string[] Quantities { get; } = CText.Identifiers(law.Quantities.Select(quantity => quantity.Name));

    public string[] State { get; } = CText.Identifiers(law.State.Select(state => state.Name));

    // A joint may have the name of a keyword or a macro.
    public string[] Commands { get; } = CText.Identifiers(law.Commands.Select(command => $"{command.Name}_command"));
}
