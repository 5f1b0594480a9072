use crate::hostile::FULL_REQUEST;
use crate::support::*;
use serde_json::{Value, json};
use tscloud_wasm::api::parse_document;

const FULL_XML: &str = include_str!("full.xml");

fn xml_order(content: &str) -> Value {
    parse_document(&format!("<optimizeRequest><orders>{content}</orders></optimizeRequest>")).unwrap()["orders"][0]
        .take()
}

fn refusal(text: &str) -> String {
    parse_document(text).unwrap_err().remove(0).message
}

#[test]
fn xml_with_wrappers_is_the_same_request_as_json() {
    assert_eq!(parse_document(FULL_XML), parse_document(FULL_REQUEST));
}

#[test]
fn marks_and_line_ends_change_nothing() {
    for text in [FULL_XML, FULL_REQUEST] {
        assert_eq!(parse_document(&format!("\u{feff}\r\n{}", text.replace('\n', "\r\n"))), parse_document(text));
    }
}

#[test]
fn xml_without_wrappers_repeats_its_elements() {
    let request = parse_document(
        "<optimizeRequest>
           <orders>
             <TSTimeWindow><beginTime>08:00</beginTime></TSTimeWindow>
             <id>01</id>
             <possibleVisitDaysList>1, 2</possibleVisitDaysList><possibleVisitDaysList>3</possibleVisitDaysList>
             <quantity xsi:nil='true'/><quantity>2</quantity>
             <requiredSkill>gas</requiredSkill>
           </orders>
           <orders><id>2</id><quantities>1</quantities><quantities>2</quantities><timeWindows/></orders>
           <resources><capacity>5</capacity><providedSkills>gas, oil</providedSkills><lunch/></resources>
           <depots/>
         </optimizeRequest>",
    );
    let first = json!({
        "timeWindows": [{ "beginTime": "08:00" }], "id": "01", "possibleVisitDays": ["1, 2", "3"],
        "quantities": [null, 2], "requiredSkills": ["gas"],
    });
    let expected = json!({
        "orders": [first, { "id": "2", "quantities": [1, 2], "timeWindows": [] }],
        "resources": [{ "capacities": [5], "providedSkills": "gas, oil", "lunch": null }],
        "depots": [],
    });
    assert_eq!(request, Ok(expected));
}

#[test]
fn xml_names_may_differ_in_case_or_be_attributes() {
    assert_eq!(xml_order("<TSOrder Id='a&amp;b'><X>2.5</X></TSOrder>"), json!({ "id": "a&b", "x": 2.5 }));
    for entries in ["<entry key='k'>v</entry>", "<item key='k' value='v'/>", "<k>v</k>"] {
        assert_eq!(
            xml_order(&format!("<customDataMap>{entries}</customDataMap>"))["customDataMap"],
            json!({ "k": "v" })
        );
    }
}

#[test]
fn the_root_tells_which_call_it_is_for() {
    let text = "<addVisitsRequest><id>7</id><orders><x>1</x></orders></addVisitsRequest>";
    assert_eq!(parse_document(text), Ok(json!({ "id": "7", "orders": [{ "x": 1 }] })));
    let text = "<operationalExportRequest><force>true</force><resourceMapping><id>V</id></resourceMapping>
                <dayNums>2</dayNums></operationalExportRequest>";
    assert_eq!(parse_document(text), Ok(json!({ "force": true, "resourceMapping": [{ "id": "V" }], "dayNums": [2] })));
}

#[test]
fn wrong_xml_values_reach_the_reader() {
    let order = xml_order("<id>A</id><x>2</x><x>3</x><y>north</y><quantity>1,5</quantity><colour>red</colour>");
    let request = with_root(json!({ "orders": [order] }));
    assert_eq!(error_paths(&request), ["orders[0].x", "orders[0].y", "orders[0].quantities[0]"]);
    assert_eq!(summary(&tscloud_wasm::problem::read(&request).warnings), ["unknownField orders[0].colour"]);
}

#[test]
fn an_attribute_never_replaces_an_items_text() {
    let order = xml_order("<x>2</x><y>48</y><requiredSkill level='2'>gas</requiredSkill>");
    assert_eq!(error_paths(&with_root(json!({ "orders": [order] }))), ["orders[0].requiredSkills[0]"]);
}

#[test]
fn a_resource_without_its_wrapper_is_ambiguous() {
    let errors = parse_document("<r><orders><id>A</id><resource>V</resource></orders></r>").unwrap_err();
    assert_eq!(errors[0].path, "orders[0].resource");
}

#[test]
fn dtds_are_refused() {
    for text in ["<!DOCTYPE r><r/>", "<?xml version='1.0'?><!doctype r [<!ENTITY a 'b'>]><r>&a;</r>"] {
        assert!(refusal(text).contains("DTD"), "{text}");
    }
    assert!(parse_document("<!-- <!DOCTYPE r> --><r/>").is_ok());
}

#[test]
fn broken_text_is_refused_with_its_line() {
    for text in ["<r>\n<a></b></r>", "<r>\n<a>", "<r/>\n<r/>", "<r>\n&nbsp;</r>", "<r>\nA & B</r>", "<r>\n<a b=c/></r>"]
    {
        assert!(refusal(text).starts_with("the request is not valid XML at line 2"), "{}", refusal(text));
    }
    assert!(refusal("{\n\"orders\": [,]}").contains("line 2"));
    assert_eq!(refusal(" "), "the request is empty");
    assert!(refusal("{\0}\0").contains("UTF-16"));
}

#[test]
fn text_cut_inside_an_emoji_is_still_read() {
    let parsed = parse_document(r#"["a\ud83d", "\ude9a\ud83d\ude9a", "\\ud83d"]"#);
    assert_eq!(parsed, Ok(json!(["a\u{fffd}", "\u{fffd}🚚", "\\ud83d"])));
}

#[test]
fn coordinates_keep_every_bit() {
    for x in (1..2000).map(|step| 2.0 + f64::from(step) / 3000.0) {
        assert_eq!(parse_document(&x.to_string()).unwrap().as_f64(), Some(x));
    }
}
