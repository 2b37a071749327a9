//! The corpus's types, declared for structio, which does not read by serde's traits.

mod canada {
    use super::super::canada::*;

    structio::object!(Canada { "type" => r#type, features });
    structio::object!(Feature { "type" => r#type, properties, geometry });
    structio::object!(Properties { name });
    structio::object!(Geometry { "type" => r#type, coordinates });
}

mod citm_catalog {
    use super::super::citm_catalog::*;

    structio::object!(CitmCatalog as "camelCase" {
        area_names, audience_sub_category_names, block_names, events, performances,
        seat_category_names, sub_topic_names, subject_names, topic_names, topic_sub_topics,
        venue_names,
    });
    structio::object!(Event as "camelCase" {
        description, id, logo, name, sub_topic_ids, subject_code, subtitle, topic_ids,
    });
    structio::object!(Performance as "camelCase" {
        event_id, id, logo, name, prices, seat_categories, seat_map_image, start, venue_code,
    });
    structio::object!(Price as "camelCase" { amount, audience_sub_category_id, seat_category_id });
    structio::object!(SeatCategory as "camelCase" { areas, seat_category_id });
    structio::object!(Area as "camelCase" { area_id, block_ids });
}

mod twitter {
    use super::super::twitter::*;

    structio::object!(Twitter { statuses, search_metadata });
    structio::object!(Status {
        metadata,
        created_at,
        id,
        id_str,
        text,
        source,
        truncated,
        in_reply_to_status_id,
        in_reply_to_status_id_str,
        in_reply_to_user_id,
        in_reply_to_user_id_str,
        in_reply_to_screen_name,
        user,
        geo,
        coordinates,
        place,
        contributors,
        retweeted_status,
        retweet_count,
        favorite_count,
        entities,
        favorited,
        retweeted,
        possibly_sensitive,
        lang,
    });
    structio::object!(StatusMetadata { result_type, iso_language_code });
    structio::object!(User {
        id,
        id_str,
        name,
        screen_name,
        location,
        description,
        url,
        entities,
        protected,
        followers_count,
        friends_count,
        listed_count,
        created_at,
        favourites_count,
        utc_offset,
        time_zone,
        geo_enabled,
        verified,
        statuses_count,
        lang,
        contributors_enabled,
        is_translator,
        is_translation_enabled,
        profile_background_color,
        profile_background_image_url,
        profile_background_image_url_https,
        profile_background_tile,
        profile_image_url,
        profile_image_url_https,
        profile_banner_url,
        profile_link_color,
        profile_sidebar_border_color,
        profile_sidebar_fill_color,
        profile_text_color,
        profile_use_background_image,
        default_profile,
        default_profile_image,
        following,
        follow_request_sent,
        notifications,
    });
    structio::object!(UserEntities { url, description });
    structio::object!(Links { urls });
    structio::object!(Link { url, expanded_url, display_url, indices });
    structio::object!(StatusEntities { hashtags, symbols, urls, user_mentions, media });
    structio::object!(Tag { text, indices });
    structio::object!(Mention { screen_name, name, id, id_str, indices });
    structio::object!(Media {
        id, id_str, indices, media_url, media_url_https, url, display_url, expanded_url,
        "type" => r#type, sizes, source_status_id, source_status_id_str,
    });
    structio::object!(Sizes { medium, small, thumb, large });
    structio::object!(Size { w, h, resize });
    structio::object!(SearchMetadata {
        completed_in,
        max_id,
        max_id_str,
        next_results,
        query,
        refresh_url,
        count,
        since_id,
        since_id_str,
    });
}
