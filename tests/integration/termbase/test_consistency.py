import pytest

from orchestrator import Client, InputError
from orchestrator.formats.bitext.units import Segment

GLOSSARIES = {
    ("en", "ja"): {
        "layer": "レイヤー",
        "hidden layer": "隠れ層",
        "IT": "情報技術",
        "load": "読み込む",
        "user": "ユーザー",
    },
    ("ja", "en"): {"京都": "Kyoto", "隠れ層": "hidden layer", "保存": "save"},
    ("fr", "ja"): {"image matricielle": "ビットマップ"},
    ("ja", "zh"): {"データベース": "数据库"},
}


@pytest.mark.parametrize(
    ("direction", "source", "target", "lacking"),
    [
        (("en", "ja"), "Add a Hidden-Layer.", "中間層を加えます。", ["hidden layer"]),
        (("en", "ja"), "Add two hidden layers.", "隠れ層を二つ加えます。", []),
        (("en", "ja"), "A hidden layer is a layer.", "隠れ層は層です。", ["layer"]),
        (("en", "ja"), "Layers, users and layers.", "層と利用者。", ["layer", "user"]),
        (("en", "ja"), "The player likes it.", "選手は気に入りました。", []),
        (("en", "ja"), "Ask IT.", "担当者に聞きます。", ["IT"]),
        (("en", "ja"), "Load the layer.", "ﾚｲﾔｰを読み込みます。", []),
        (("en", "ja"), "The ｕｓｅｒ.", "ユーザーです。", []),
        (("ja", "en"), "東京都に行く。", "Go to Tokyo.", []),
        (("ja", "en"), "隠れ層を保存した。", "Saved the hidden layers.", []),
        (("ja", "en"), "隠れ層を見る。", "See the hidden player.", ["隠れ層"]),
        (("fr", "ja"), "L'image matricielle.", "画像です。", ["image matricielle"]),
        (("fr", "ja"), "Les images matricielles.", "画像です。", ["image matricielle"]),
        (("ja", "zh"), "データベースを開く。", "打开数据库。", []),
        (("ja", "zh"), "データベースを開く。", "打开文件。", ["データベース"]),
    ],
)
def test_which_terms_lack_their_translation(
    client, decide, tmp_path, direction, source, target, lacking
):
    pairs = GLOSSARIES[direction].items()
    decide(*((term, "approve", text) for term, text in pairs), direction=direction)
    (memory := tmp_path / "a.tsv").write_text(
        "\t".join(direction) + f"\n{source}\t{target}", "utf-8"
    )
    assert [violation.term for violation in client.check(memory)] == lacking


def test_a_synonym_will_do_and_a_proposal_binds_nobody(client, translated, decide, tmp_path):
    decide(("hidden layer", "approve", "隠れ層"), ("hidden layer", "allow", "中間層"))
    rows = "en,ja\nA hidden layer.,中間層。\nA dropout.,脱落。\nA hidden layer.,層。\n"
    (memory := tmp_path / "a.csv").write_text(rows, "utf-8")
    violation = (str(memory), 4, "hidden layer", ["隠れ層", "中間層"], "A hidden layer.", "層。")
    assert client.check(memory) == [violation]


def test_with_nothing_approved_no_memory_passes(client, translated, tmp_path):
    (memory := tmp_path / "a.csv").write_text("en,ja\nA hidden layer.,層。\n", "utf-8")
    with pytest.raises(InputError, match=r"no approved entry.*or import a glossary"):
        client.check(memory)


RULES = """en,ja,status,part of speech,do not translate,definition
user,ユーザー,,,,
server,サーバー,,,,
server,サーバ,forbidden,,,
sign in,サインイン,,,,
sign in,ログイン,forbidden,,,
record,記録,,noun,,
record,ログ,forbidden,,,
export,エクスポート,,verb,,
delete,削除する,,,,
index,索引,,,,
interface,インターフェイス,,,,
volume,ボリューム,,,,Of a disk
volume,音量,,,,Of a sound
China,中国,,,,
china,磁器,,,,
GitHub,,,,yes,
slave,奴隷,forbidden,,,
error,エラー,,,,
inversion,反転,,,,
checkbox,チェックボックス,,,,
safe,金庫,,,,
lead,鉛,,,,
save,保存,,,,
set,集合,,noun,,
special,特殊,,,,
"""


@pytest.fixture(scope="module")
def ruled(tmp_path_factory):
    folder = tmp_path_factory.mktemp("rules")
    (folder / "rules.csv").write_text(RULES, "utf-8")
    with Client(folder / "yakugo.db") as client:
        client.import_glossary(folder / "rules.csv")
        yield client.checker(None, None)


@pytest.mark.parametrize(
    ("source", "target", "expected"),
    [
        (
            "Sign in, then sign in again.",
            "サインインし、またログインします。",
            "forbidden ログイン",
        ),
        ("You are signed in.", "ログインしています。", "forbidden ログイン"),
        ("Signing in takes time.", "認証には時間がかかります。", "missing"),
        ("Restart the server.", "サーバーを再起動します。", ""),
        ("Restart the server.", "サーバを再起動します。", "forbidden サーバ"),
        ("A record in the catalogue.", "カタログの記録。", ""),
        ("Add a slave.", "奴隷を追加します。", "forbidden 奴隷"),
        ("Add a slave.", "レプリカを追加します。", ""),
        ("Add a user.", "ユーザを追加します。", "spelling ユーザ"),
        ("A user is a user.", "ユーザーはユーザです。", "spelling ユーザ"),
        ("An error.", "エラです。", "spelling エラ"),
        ("An error.", "エラスティックです。", "missing"),
        ("New in version 3.", "バージョン 3 で追加。", ""),
        ("A check box.", "四角です。", "missing"),
        ("The interface.", "インタフェースです。", "spelling インタフェース"),
        ("The files were exported.", "ファイルを書き出しました。", "missing"),
        ("After deleting it.", "削除の後。", ""),
        ("It was recorded.", "録音されました。", ""),
        ("Two indices.", "二つの添字。", "missing"),
        ("Call get_user or user.name.", "get_user か user.name を呼びます。", ""),
        ("Pass the user argument.", "user 引数を渡します。", ""),
        ("Add a user.", "user を追加します。", "missing"),
        ("Record the sound.", "音を録ります。", ""),
        ("It's safe to eat.", "食べても安全です。", ""),
        ("The town is very safe.", "町はとても安全です。", ""),
        ("Open the safe.", "箱を開けます。", "missing"),
        ("Stairs leading up.", "上への階段。", ""),
        ("A block of lead.", "金属の塊。", "missing"),
        ("It can be saved.", "格納できます。", "missing"),
        ("The flag is set to zero.", "フラグは 0 になります。", ""),
        ("These are sets.", "これらはセットです。", "missing"),
        ("It is special.", "特別です。", "missing"),
        ("Turn up the volume.", "音量を上げます。", ""),
        ("Turn up the volume.", "音を上げます。", "missing"),
        ("Made in China.", "磁器製。", "missing"),
        ("Made of china.", "磁器製。", ""),
        ("Open GitHub.", "GitHub を開きます。", ""),
        ("Open GitHub.", "ギットハブを開きます。", "translated"),
        ("Open GitHub.", "Github を開きます。", "spelling Github"),
    ],
)
def test_each_fault_has_its_kind(ruled, source, target, expected):
    found = ruled.check("a.tsv", [Segment(1, source, target)])
    assert ", ".join(f"{each.kind} {each.found}".strip() for each in found) == expected


@pytest.mark.parametrize(
    ("target", "expected"),
    [("Check boxes.", []), ("A checkbox.", ["spelling"]), ("A tick box.", ["forbidden"])],
)
def test_faults_in_a_language_with_spaces(client, decide, target, expected):
    made = ("approve", "check box"), ("forbid", "tick box")
    decide(*(("チェックボックス", *each) for each in made), direction=("ja", "en"))
    found = client.checker(None, None).check(
        "a.tsv", [Segment(1, "チェックボックスです。", target)]
    )
    assert [each.kind for each in found] == expected
