using Evolve.Core;

namespace Evolve.Swarms;

/// <summary>
/// The part of the <c>[swarm]</c> table that says what the insects form. An image counts before text, and text before a
/// built-in shape.
/// </summary>
internal static class TargetSettings
{
    public const string Portrait = "portrait";
    private const string Automatic = "auto";
    private const string Dark = "dark";
    private const string Light = "light";
    private const int MaxLength = 200,
        MaxTexts = 1000;

    private static readonly Setting<string> OneText = Setting.Text("swarm.text", "", MaxLength, "");

    public static readonly Setting<FileReference[]> Image = Setting.Files(
        "swarm.image",
        "A PNG, JPEG, GIF, WebP or BMP file to form, or several to form in turn."
    );

    public static readonly Setting<string[]> Text = new(
        OneText.Key,
        [],
        "",
        Invariant($"{OneText.Range}, or a list of up to {MaxTexts} such"),
        "Text to form, or several to form in turn. Not used with an image.",
        node =>
            (node is ListNode list ? list.Items : [node]).Select(ParseText).ToArray() is { Length: <= MaxTexts } texts
            && !texts.Contains(null)
                ? texts.Cast<string>().ToArray()
                : null,
        texts => texts is [var text] ? new TextNode(text) : new ListNode([.. texts.Select(OneText.Format)])
    );

    public static readonly Setting<string> BuiltIn = Setting
        .Choice(
            "swarm.shape",
            "sphere",
            ["sphere", Portrait],
            "What to form without an image or text: a ball, or the portrait of an owl in grey levels."
        )
        .IdleWhen(settings => HasImage(settings) || HasText(settings), "an image or a text is the target");

    public static readonly Setting<double> SphereRadius = Setting
        .Number("swarm.sphere_radius", 30, "px", 1, 1000, "Before scaling.")
        .IdleWhen(
            settings => HasImage(settings) || HasText(settings) || settings.Get(BuiltIn) == Portrait,
            "the target is no sphere"
        );

    public static readonly Setting<FileReference[]> Font = Setting
        .Files("swarm.font", "A TrueType or OpenType file for the text. The built-in font has printable ASCII.")
        .IdleWhen(settings => HasImage(settings) || !HasText(settings), "the target is no text");

    public static readonly Setting<InkRule> Ink = DeclareInk()
        .IdleWhen(settings => !HasImage(settings), "the target is no image");

    public static readonly Setting<double> Contrast = Setting.Number(
        "swarm.contrast",
        1,
        "",
        0.1,
        10,
        "The density goes with the ink to this power. Photographs read better at 2 or 3."
    );

    public static readonly Setting<double[]> Hold = Setting.Numbers(
        "swarm.hold",
        [10],
        "s",
        0.001,
        1e6,
        MaxTexts,
        "How long each text or image is shown: one time for all, or one for each."
    );

    public static readonly Setting<bool> Loop = Setting.Flag(
        "swarm.loop",
        false,
        "Whether the sequence starts again; otherwise the last target stays."
    );

    public static readonly Setting<double> AnimationSpeed = Setting
        .Number("swarm.animation_speed", 1, "", 0.001, 1000, "How much faster than usual a GIF plays.")
        .IdleWhen(settings => !HasImage(settings), "the target is no image");

    public static readonly Setting<double> Scale = Setting.OptionalNumber(
        "swarm.scale",
        "",
        0.01,
        100,
        "Enlarges every target. With \"none\", each gets the size that suits the number of insects."
    );

    public static readonly Setting<Vector3D> View = Setting.Vector(
        "swarm.view",
        new(0, 0, -1),
        "",
        -1e6,
        1e6,
        "The direction to look along in order to see the shape."
    );

    public static IReadOnlyList<Setting> Schema { get; } =
    [
        .. new Setting[]
        {
            Image,
            Text.IdleWhen(settings => HasImage(settings) && HasText(settings), "an image is the target"),
            BuiltIn,
            SphereRadius,
            Font,
            Ink,
            Contrast,
            Hold,
            Loop,
            AnimationSpeed,
            Scale,
        }.AllAffecting(Affects.Task),
        View,
    ];

    private static bool HasImage(SettingValues settings) => settings.Get(Image).Length > 0;

    private static bool HasText(SettingValues settings) => settings.Get(Text).Length > 0;

    private static Setting<InkRule> DeclareInk()
    {
        Setting<string> choice = Setting.Choice(
            "swarm.ink",
            Automatic,
            [Automatic, Dark, Light],
            "Whether the dark or the light part of an image is the shape. \"auto\" takes the border for the ground."
        );
        Func<Node, object?> Parse(InkRule automatic) =>
            node =>
                choice.Parse(node) switch
                {
                    Dark => InkRule.Dark,
                    Light => InkRule.Light,
                    Automatic => automatic,
                    _ => null,
                };
        static Node Write(InkRule rule) =>
            new TextNode(
                rule switch
                {
                    InkRule.Dark => Dark,
                    InkRule.Light => Light,
                    _ => Automatic,
                }
            );

        // The first release wrote "auto" into every run folder, and meant one tone by it. Those runs must repeat, so
        // later runs of format 1 write the setting only if it is given.
        return new Setting<InkRule>(
            choice.Key,
            InkRule.Drawn,
            "",
            choice.Range,
            choice.Description,
            Parse(InkRule.Drawn),
            Write
        )
        {
            ParseInFormat1 = Parse(InkRule.OneTone),
        }.Added();
    }

    // 1.50 arrives as the number 1.5, and how it was written is lost.
    private static object? ParseText(Node node) =>
        node is NumberNode number && !double.IsInteger(number.Value)
            ? throw new InputException(
                node.At,
                "swarm.text is a number with a fraction, not text.",
                "Put it in quotes: --set 'swarm.text=\"1.50\"'."
            )
            : OneText.Parse(node);
}
